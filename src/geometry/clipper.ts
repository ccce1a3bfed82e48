import {
  Clipper64,
  ClipperOffset,
  EndType,
  JoinType,
  type ClipType,
  type FillRule,
  type Path64,
  type Point64,
} from 'clipper2-ts';
import { blankRing, type Shape } from './ring.js';

/** Clipper works in integers: multiples of `step`, with `shear` times x added to y. */
interface Grid {
  step: number;
  shear: number;
}

/** Clipper's own answer, unchecked. `overlay.ts` checks it. */
export function clip(
  type: ClipType,
  fill: FillRule,
  first: Shape,
  second: Shape,
  grid: Grid,
): Shape {
  const clipper = new Clipper64();
  const result: Path64[] = [];
  clipper.addSubject(toPaths(first, grid));
  clipper.addClip(toPaths(second, grid));
  clipper.execute(type, fill, result);
  return toShape(result, grid);
}

/** A shape in whole numbers less a border of the given width, which parts outlines that touch. */
export function eroded(shape: Shape, width: number): Shape {
  const grid = { step: 1, shear: 0 };
  const offset = new ClipperOffset();
  const result: Path64[] = [];
  offset.addPaths(toPaths(shape, grid), JoinType.Miter, EndType.Polygon);
  offset.execute(-width, result);
  return toShape(result, grid);
}

function toPaths(shape: Shape, { step, shear }: Grid): Path64[] {
  return shape.map((ring) => {
    const path: Path64 = [];
    for (let i = 0; i < ring.length; i += 2) {
      const x = Math.round(ring[i] / step);
      path.push({ x, y: Math.round(ring[i + 1] / step) + Math.round(shear * x) });
    }
    return withoutLevelSpikes(path);
  });
}

/** Clipper can loop for ever on a ring that doubles back along a horizontal. No area goes with it. */
function withoutLevelSpikes(path: Path64): Path64 {
  let end = 0;
  const isSpike = (a: Point64, b: Point64, c: Point64) =>
    a.y === b.y && (a.x === b.x || (b.y === c.y && (b.x - a.x) * (c.x - b.x) <= 0));
  for (const point of path) {
    while (end > 1 && isSpike(path[end - 2], path[end - 1], point)) end--;
    path[end++] = point;
  }
  let start = 0;
  while (end - start > 2) {
    if (isSpike(path[end - 2], path[end - 1], path[start])) end--;
    else if (isSpike(path[end - 1], path[start], path[start + 1])) start++;
    else break;
  }
  return path.slice(start, end);
}

function toShape(paths: Path64[], { step, shear }: Grid): Shape {
  return paths.map((path) => {
    const ring = blankRing(2 * path.length);
    for (let i = 0; i < path.length; i++) {
      ring[2 * i] = path[i].x * step;
      ring[2 * i + 1] = (path[i].y - Math.round(shear * path[i].x)) * step;
    }
    return ring;
  });
}
