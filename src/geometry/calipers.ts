import { boxOf, type Points, type Ring } from './ring.js';

/** A box at any angle, and a coordinate system in which it runs from (0, 0) to (width, height). */
export interface Frame {
  originX: number;
  originY: number;
  /** The direction of the box's width, which is its longer side. */
  cos: number;
  sin: number;
  width: number;
  height: number;
}

export interface HullBoxes {
  diameterBox: Frame;
  minimumAreaBox: Frame;
  /** The width of the narrowest slab that holds the hull. */
  slabWidth: number;
}

/** Rotating calipers: one turn around a convex ring, in linear time. */
export function hullBoxes(hull: Ring): HullBoxes {
  const count = hull.length / 2;
  const x = (i: number) => hull[2 * (i % count)];
  const y = (i: number) => hull[2 * (i % count) + 1];
  const span = (from: number, to: number, dx: number, dy: number) =>
    (x(to) - x(from)) * dx + (y(to) - y(from)) * dy;
  const extreme = (from: number, dx: number, dy: number) => {
    let i = from;
    while (i < from + count && span(i, i + 1, dx, dy) > 0) i++;
    return i;
  };

  let diameter = { length: 0, dx: 1, dy: 0 };
  let smallest = { area: Infinity, dx: 1, dy: 0 };
  let slabWidth = Infinity;
  for (let i = 0, right = 0, top = 0, left = 0; i < count; i++) {
    const edge = Math.hypot(x(i + 1) - x(i), y(i + 1) - y(i));
    const cos = (x(i + 1) - x(i)) / edge;
    const sin = (y(i + 1) - y(i)) / edge;
    right = extreme(Math.max(right, i), cos, sin);
    top = extreme(Math.max(top, right), -sin, cos);
    left = extreme(Math.max(left, top), -cos, -sin);

    const width = span(left, right, cos, sin);
    const height = span(i, top, -sin, cos);
    slabWidth = Math.min(slabWidth, height);
    if (width * height < smallest.area * (1 - TIE)) {
      const [dx, dy] = width >= height ? [cos, sin] : [-sin, cos];
      smallest = { area: width * height, dx, dy };
    }
    for (let pair = 0; pair < 4; pair++) {
      const dx = x(top + (pair >> 1)) - x(i + (pair & 1));
      const dy = y(top + (pair >> 1)) - y(i + (pair & 1));
      const length = Math.sqrt(dx * dx + dy * dy);
      if (length > diameter.length * (1 + TIE)) diameter = { length, dx, dy };
    }
  }
  return {
    diameterBox: frameAlong(hull, diameter.dx, diameter.dy),
    minimumAreaBox: frameAlong(hull, smallest.dx, smallest.dy),
    slabWidth,
  };
}

/** Candidates this close count as equal, so that rounding does not choose between them. */
const TIE = 1e-9;

function frameAlong(hull: Ring, dx: number, dy: number): Frame {
  const length = Math.hypot(dx, dy) * (dx < 0 ? -1 : 1);
  const turned = {
    originX: 0,
    originY: 0,
    cos: dx / length,
    sin: dy / length,
    width: 0,
    height: 0,
  };
  const { minX, minY, maxX, maxY } = boxOf([intoFrame(turned, hull)]);
  const [originX, originY] = outOfFrame(turned, Float64Array.of(minX, minY));
  return { ...turned, originX, originY, width: maxX - minX, height: maxY - minY };
}

export function intoFrame({ originX, originY, cos, sin }: Frame, points: Points): Points {
  const result = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) {
    result[i] = (points[i] - originX) * cos + (points[i + 1] - originY) * sin;
    result[i + 1] = (points[i + 1] - originY) * cos - (points[i] - originX) * sin;
  }
  return result;
}

export function outOfFrame({ originX, originY, cos, sin }: Frame, points: Points): Points {
  const result = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) {
    result[i] = originX + points[i] * cos - points[i + 1] * sin;
    result[i + 1] = originY + points[i] * sin + points[i + 1] * cos;
  }
  return result;
}
