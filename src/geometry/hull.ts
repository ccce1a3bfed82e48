import { picked, type Points, type Ring, type Shape } from './ring.js';

/** The convex hull, counter-clockwise from its leftmost point (Andrew's monotone chain). */
export function convexHull(shape: Shape): Ring {
  const points = outerPoints(shape);
  const order = Array.from({ length: points.length / 2 }, (_, i) => i).sort(
    (a, b) => points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1],
  );
  const lower = leftTurns(points, order);
  const upper = leftTurns(points, order.reverse());
  return picked(points, lower.concat(upper));
}

function leftTurns(points: Points, order: number[]): number[] {
  const chain: number[] = [];
  for (const next of order) {
    while (chain.length > 1) {
      const [a, b] = [chain[chain.length - 2], chain[chain.length - 1]];
      if (leftOf(points, 2 * a, 2 * b, points[2 * next], points[2 * next + 1]) > 0) break;
      chain.pop();
    }
    chain.push(next);
  }
  chain.pop();
  return chain;
}

/** Drops what lies within the extremes of eight directions, so that little is left to sort. */
function outerPoints(shape: Shape): Points {
  const octagon = new Float64Array(18);
  for (let side = 0; side <= 8; side++) {
    const dx = Math.round(Math.cos((side * Math.PI) / 4));
    const dy = Math.round(Math.sin((side * Math.PI) / 4));
    let farthest = -Infinity;
    for (const ring of shape) {
      for (let i = 0; i < ring.length; i += 2) {
        const reach = dx * ring[i] + dy * ring[i + 1];
        if (reach <= farthest) continue;
        farthest = reach;
        octagon[2 * side] = ring[i];
        octagon[2 * side + 1] = ring[i + 1];
      }
    }
  }
  const outer = Array.from(octagon);
  for (const ring of shape) {
    for (let i = 0; i < ring.length; i += 2) {
      let a = 0;
      while (a < 16 && leftOf(octagon, a, a + 2, ring[i], ring[i + 1]) >= 0) a += 2;
      if (a < 16) outer.push(ring[i], ring[i + 1]);
    }
  }
  return Float64Array.from(outer);
}

function leftOf(xy: Points, a: number, b: number, x: number, y: number): number {
  return (xy[b] - xy[a]) * (y - xy[a + 1]) - (xy[b + 1] - xy[a + 1]) * (x - xy[a]);
}
