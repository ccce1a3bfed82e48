import { ClipType, FillRule } from 'clipper2-ts';
import { clip } from './clipper.js';
import { areaOf, type Shape } from './ring.js';
import { ShapeIndex } from './shape-index.js';

// Boolean operations on shapes, with results on a grid of `step`. A shape covers the points that
// more shells than holes go around.

export function union(shape: Shape, step: number): Shape {
  return overlay(UNION, shape, [], step);
}

export function intersection(shape: Shape, window: Shape, step: number): Shape {
  return overlay(INTERSECTION, shape, window, step);
}

/** Here a ring covers all that it goes around, in either direction: both halves of a bow tie. */
export function difference(shape: Shape, removed: Shape, step: number): Shape {
  return overlay(DIFFERENCE, shape, removed, step);
}

interface Operation {
  type: ClipType;
  fill: FillRule;
  /** Whether the result holds a point, given how often the two shapes wind around it. */
  holds(first: number, second: number): boolean;
}

const UNION: Operation = { type: ClipType.Union, fill: FillRule.Positive, holds: (a) => a > 0 };
const INTERSECTION: Operation = {
  type: ClipType.Intersection,
  fill: FillRule.Positive,
  holds: (a, b) => a > 0 && b > 0,
};
const DIFFERENCE: Operation = {
  type: ClipType.Difference,
  fill: FillRule.NonZero,
  holds: (a, b) => a !== 0 && b === 0,
};

const SHEARS = [0, 0.001, -0.0173, 0.29, -0.61];
const SAMPLES_PER_RING = 24;

/**
 * Where edges lie exactly on each other, Clipper now and then turns a ring inside out or loses it.
 * So its result is checked, and if it is wrong, the plane is sheared a little for another try.
 */
function overlay({ type, fill, holds }: Operation, first: Shape, second: Shape, step: number) {
  let best = { shape: [] as Shape, mistakes: Infinity, area: 0 };
  for (const shear of SHEARS) {
    const shape = clip(type, fill, first, second, { step, shear });
    const [a, b, result] = [first, second, shape].map((each) => new ShapeIndex(each));
    let mistakes = 0;
    eachPointBesideEdges([...first, ...second, ...shape], 8 * step, (x, y) => {
      if (result.winding(x, y) === +holds(a.winding(x, y), b.winding(x, y))) return;
      if (!a.nearest(x, y, 4 * step) && !b.nearest(x, y, 4 * step)) mistakes++;
    });
    // Two tries that agree have only dropped the same hairline sliver.
    const area = areaOf(shape);
    const agrees = mistakes === best.mistakes && Math.abs(area - best.area) < 1e-8 * area;
    if (mistakes < best.mistakes) best = { shape, mistakes, area };
    if (mistakes === 0 || agrees) break;
  }
  return best.shape;
}

/** A point on either side of some of each ring's edges, off their middles, where others often end. */
function eachPointBesideEdges(shape: Shape, gap: number, visit: (x: number, y: number) => void) {
  for (const ring of shape) {
    const stride = 2 * Math.ceil(ring.length / 2 / SAMPLES_PER_RING);
    for (let a = 0; a < ring.length; a += stride) {
      const b = (a + 2) % ring.length;
      const [dx, dy] = [ring[b] - ring[a], ring[b + 1] - ring[a + 1]];
      const aside = gap / Math.sqrt(dx * dx + dy * dy);
      if (aside > 1) continue;
      visit(ring[a] + 0.382 * dx - aside * dy, ring[a + 1] + 0.382 * dy + aside * dx);
      visit(ring[a] + 0.618 * dx + aside * dy, ring[a + 1] + 0.618 * dy - aside * dx);
    }
  }
}
