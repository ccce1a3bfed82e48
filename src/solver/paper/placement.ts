import TinyQueue from 'tinyqueue';
import { signedArea, type Box, type Point, type Ring } from '../../geometry/ring.js';
import { weightedDraw, type Random } from '../random.js';
import type { BoxedHull } from './boxed-hull.js';
import { aspectRatio, rectanglesOf, type Strip } from './strip.js';

export type Placement = 'strips' | 'random';

/** A rectangle and its median, which is null where the placement found it no place. */
export interface Slot {
  rectangle: Box;
  site: Point | null;
}

/** A strip as the hull divides it. The rectangles wholly inside are adjacent, and form `core`. */
interface DividedStrip {
  before: Slot[];
  core: Strip | null;
  after: Slot[];
}

/** Gives each rectangle its median, as ConstructFW and SubdivideFW do. */
export function placeMedians(
  hull: BoxedHull,
  strips: Strip[],
  placement: Placement,
  random: Random,
): Slot[] {
  const outside: Box[] = [];
  const divided = strips.map((strip) => divide(hull, strip, outside));
  const cores = divided.flatMap(({ core }) => core ?? []);
  if (placement === 'strips' && cores.length > 0) crowd(cores, outside.splice(0).length);
  const draw = placement === 'random' ? uniformIn(hull.index.shape[0], random) : () => null;
  return divided
    .flatMap(({ before, core, after }) => [
      ...before,
      ...(core ? rectanglesOf(core) : []).map((rectangle) => ({
        rectangle,
        site: centreOf(rectangle),
      })),
      ...after,
    ])
    .concat(outside.map((rectangle) => ({ rectangle, site: draw() })));
}

function divide(hull: BoxedHull, strip: Strip, outside: Box[]): DividedStrip {
  const divided: DividedStrip = { before: [], core: null, after: [] };
  for (const rectangle of rectanglesOf(strip)) {
    const { kind, box } = hull.overlap(rectangle);
    if (kind === 'outside') outside.push(rectangle);
    else if (kind === 'inside') {
      const { minX, minY } = divided.core?.box ?? rectangle;
      const count = (divided.core?.count ?? 0) + 1;
      divided.core = { vertical: strip.vertical, box: { ...rectangle, minX, minY }, count };
    } else {
      const centre = centreOf(rectangle);
      const site = hull.index.contains(...centre) ? centre : centreOf(box);
      (divided.core ? divided.after : divided.before).push({ rectangle, site });
    }
  }
  return divided;
}

/**
 * The paper's modification. Each spare median joins the strip with the greatest
 * (current aspect ratio - new aspect ratio) x current count / original count.
 */
function crowd(cores: Strip[], spare: number): void {
  const offer = (core: Strip, original: number) => {
    const gain = aspectRatio(core) - aspectRatio({ ...core, count: core.count + 1 });
    return { core, original, measure: (gain * core.count) / original };
  };
  const offers = new TinyQueue(
    cores.map((core) => offer(core, core.count)),
    (a, b) => b.measure - a.measure,
  );
  for (let best, left = spare; left > 0 && (best = offers.pop()); left--) {
    best.core.count++;
    offers.push(offer(best.core, best.original));
  }
}

/** Draws a triangle of the fan by its area, then a point in it. */
function uniformIn(convex: Ring, random: Random): () => Point {
  const triangle = (i: number) =>
    Float64Array.of(convex[0], convex[1], ...convex.subarray(2 * i + 2, 2 * i + 6));
  const areas = Array.from({ length: convex.length / 2 - 2 }, (_, i) => signedArea(triangle(i)));
  const draw = weightedDraw(areas, random);
  return () => {
    const [ax, ay, bx, by, cx, cy] = triangle(draw());
    const out = Math.sqrt(random());
    const across = random();
    return [ax + out * (bx - ax + across * (cx - bx)), ay + out * (by - ay + across * (cy - by))];
  };
}

function centreOf({ minX, minY, maxX, maxY }: Box): Point {
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}
