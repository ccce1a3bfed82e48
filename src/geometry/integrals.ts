import type { Ring } from './ring.js';

/** Integrals over an area of functions of r, the distance to the origin. */
export interface RadialSums {
  area: number;
  /** Of r. */
  distance: number;
  /** The gradient of `distance` as the origin moves. */
  slopeX: number;
  slopeY: number;
  /** Of 1 / r, which is the sum of the two curvatures of `distance`. */
  closeness: number;
}

export function noSums(): RadialSums {
  return { area: 0, distance: 0, slopeX: 0, slopeY: 0, closeness: 0 };
}

/**
 * Adds a ring's integrals, times `weight`, in closed form. For an edge at signed distance h that
 * runs from t0 to t1 along its own line, the integral of r along it is
 * I = [t r + h² asinh(t / |h|)] / 2, and the triangle between it and the origin holds h I / 3.
 */
export function addRadialSums(sums: RadialSums, xy: Ring, end: number, weight: number): void {
  let area = 0;
  let distance = 0;
  let slopeX = 0;
  let slopeY = 0;
  let closeness = 0;
  let ax = xy[end - 2];
  let ay = xy[end - 1];
  let aRadius = Math.sqrt(ax * ax + ay * ay);
  for (let i = 0; i < end; i += 2) {
    const bx = xy[i];
    const by = xy[i + 1];
    const bRadius = Math.sqrt(bx * bx + by * by);
    const length = Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    if (length > 0) {
      const ux = (bx - ax) / length;
      const uy = (by - ay) / length;
      const h = ax * uy - ay * ux;
      const t0 = ax * ux + ay * uy;
      // The difference of the two asinh terms. No detour means that the edge meets the origin.
      const detour = aRadius + bRadius - length;
      const asinh = detour > 0 ? Math.log(1 + (2 * length) / detour) : 0;
      const along = ((t0 + length) * bRadius - t0 * aRadius + h * h * asinh) / 2;
      area += h * length;
      distance += h * along;
      slopeX -= along * uy;
      slopeY += along * ux;
      closeness += h * asinh;
    }
    ax = bx;
    ay = by;
    aRadius = bRadius;
  }
  sums.area += (weight * area) / 2;
  sums.distance += (weight * distance) / 3;
  sums.slopeX += weight * slopeX;
  sums.slopeY += weight * slopeY;
  sums.closeness += weight * closeness;
}

/** A ring's signed area within `radius` of the origin: triangles inside, sectors outside. */
export function areaWithin(xy: Ring, end: number, radius: number): number {
  let twice = 0;
  for (let a = end - 2, b = 0; b < end; a = b, b += 2) {
    const length = Math.hypot(xy[b] - xy[a], xy[b + 1] - xy[a + 1]);
    if (length === 0) continue;
    const h = (xy[a] * xy[b + 1] - xy[a + 1] * xy[b]) / length;
    if (h === 0) continue;
    const t0 = (xy[a] * (xy[b] - xy[a]) + xy[a + 1] * (xy[b + 1] - xy[a + 1])) / length;
    const t1 = t0 + length;
    const halfChord = Math.sqrt(Math.max(0, radius * radius - h * h));
    const enter = Math.min(t1, Math.max(t0, -halfChord));
    const leave = Math.max(t0, Math.min(t1, halfChord));
    twice += h * (leave - enter);
    if (enter > t0) twice += radius * radius * (Math.atan(enter / h) - Math.atan(t0 / h));
    if (leave < t1) twice += radius * radius * (Math.atan(t1 / h) - Math.atan(leave / h));
  }
  return twice / 2;
}

/** Integrals of 1, x, y, x², xy and y², with x and y measured from some origin. */
export interface Moments {
  mass: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
}

export function noMoments(): Moments {
  return { mass: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 };
}

/** Adds a ring's moments about (x, y), times `weight`. */
export function addMoments(sums: Moments, ring: Ring, x: number, y: number, weight: number): void {
  for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
    const ax = ring[a] - x;
    const ay = ring[a + 1] - y;
    const bx = ring[b] - x;
    const by = ring[b + 1] - y;
    const mass = (weight * (ax * by - bx * ay)) / 2;
    sums.mass += mass;
    sums.x += (mass * (ax + bx)) / 3;
    sums.y += (mass * (ay + by)) / 3;
    sums.xx += (mass * (ax * ax + ax * bx + bx * bx)) / 6;
    sums.yy += (mass * (ay * ay + ay * by + by * by)) / 6;
    sums.xy += (mass * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by)) / 12;
  }
}
