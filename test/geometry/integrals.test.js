import { describe, expect, test } from 'vitest';
import {
  addMoments,
  addRadialSums,
  areaWithin,
  noMoments,
  noSums,
} from '../../src/geometry/integrals.ts';

const square = (x, y) => Float64Array.of(x, y, x + 1, y, x + 1, y + 1, x, y + 1);

function sumsOf(ring) {
  const sums = noSums();
  addRadialSums(sums, ring, ring.length, 1);
  return sums;
}

describe('the distance integral', () => {
  test('is 0.3825978582 from the centre of a unit square', () => {
    expect(sumsOf(square(-0.5, -0.5)).distance).toBeCloseTo(0.3825978582, 10);
  });

  test('is twice that from a corner, where two edges meet the site', () => {
    expect(sumsOf(square(0, 0)).distance).toBeCloseTo(2 * 0.3825978582, 9);
  });

  test('has the gradient that finite differences show, also from outside', () => {
    for (const [x, y] of [
      [-0.3, -0.8],
      [2, 1],
    ]) {
      const slope = (dx, dy) =>
        (sumsOf(square(x - dx, y - dy)).distance - sumsOf(square(x + dx, y + dy)).distance) / 2e-5;
      expect(sumsOf(square(x, y)).slopeX).toBeCloseTo(slope(1e-5, 0), 7);
      expect(sumsOf(square(x, y)).slopeY).toBeCloseTo(slope(0, 1e-5), 7);
    }
  });
});

test.each([
  ['a whole disk', square(-0.5, -0.5), 0.4, Math.PI * 0.16],
  ['a quarter disk', square(0, 0), 1, Math.PI / 4],
  ['a circular segment', square(0.3, -0.5), 0.5, 0.25 * Math.acos(0.6) - 0.3 * 0.4],
  ['the whole square', square(1, 1), 9, 1],
  ['nothing', square(1, 1), 1, 0],
])('the area within a radius can be %s', (_, ring, radius, area) => {
  expect(areaWithin(ring, ring.length, radius)).toBeCloseTo(area, 12);
});

test('a unit square has the moments of two uniform variables', () => {
  const sums = noMoments();
  addMoments(sums, square(5, 7), 5, 7, 12);
  for (const [name, value] of Object.entries({ mass: 12, x: 6, y: 6, xx: 4, xy: 3, yy: 4 })) {
    expect(sums[name]).toBeCloseTo(value, 10);
  }
});
