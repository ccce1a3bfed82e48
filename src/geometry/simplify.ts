import { addMoments, noMoments } from './integrals.js';
import { picked, signedArea, squaredGap, type Ring } from './ring.js';

/**
 * A ring of fewer points that strays about `tolerance` from the original (Douglas and Peucker). It
 * keeps its area and centroid, so that even an islet weighs as much as before, and in its place.
 */
export function simplified(ring: Ring, tolerance: number): Ring {
  const count = ring.length / 2;
  if (count <= 4) return ring;
  const kept: number[] = [];
  const runs = [0, count];
  for (let splits = 0; runs.length > 0;) {
    const to = runs.pop() as number;
    const from = runs.pop() as number;
    const worst = farthestFromChord(ring, from, to, splits < 3 ? 0 : tolerance);
    if (worst < 0) kept.push(from);
    else {
      runs.push(worst, to, from, worst);
      splits++;
    }
  }
  return kept.length === count ? ring : (matched(picked(ring, kept), ring) ?? ring);
}

function farthestFromChord(ring: Ring, from: number, to: number, tolerance: number): number {
  const a = 2 * from;
  const b = (2 * to) % ring.length;
  let worst = -1;
  let worstGap = tolerance * tolerance;
  for (let i = from + 1; i < to; i++) {
    const x = ring[2 * i];
    const y = ring[2 * i + 1];
    const gap = squaredGap(ring[a] - x, ring[a + 1] - y, ring[b] - x, ring[b + 1] - y);
    if (gap <= worstGap) continue;
    worst = i;
    worstGap = gap;
  }
  return worst;
}

/**
 * Moves each point of `rough` along its normal until the area is `original`'s, then moves the ring
 * onto its centroid. Null where the two differ too much for that.
 */
function matched(rough: Ring, original: Ring): Ring | null {
  const end = rough.length;
  const area = signedArea(original);
  for (let pass = 0; pass < 4; pass++) {
    const normals = rough.map((_, i) =>
      i % 2
        ? rough[(i - 3 + end) % end] - rough[(i + 1) % end]
        : rough[(i + 3) % end] - rough[(i - 1 + end) % end],
    );
    let rate = 0;
    for (let i = 0; i < end; i += 2) {
      const length = Math.hypot(normals[i], normals[i + 1]) || 1;
      normals[i] /= length;
      normals[i + 1] /= length;
      rate += length / 2;
    }
    const shift = (area - signedArea(rough)) / rate;
    for (let i = 0; i < end; i++) rough[i] += shift * normals[i];
  }
  const [have, want] = [noMoments(), noMoments()];
  addMoments(have, rough, original[0], original[1], 1);
  addMoments(want, original, original[0], original[1], 1);
  if (!(Math.abs(have.mass / want.mass - 1) < 0.01)) return null;
  const dx = want.x / want.mass - have.x / have.mass;
  const dy = want.y / want.mass - have.y / have.mass;
  return rough.map((value, i) => value + (i % 2 ? dy : dx));
}
