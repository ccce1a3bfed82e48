import { booleanPointInPolygon } from '@turf/turf';
import { expect, test } from 'vitest';
import { hullBoxes } from '../../src/geometry/calipers.ts';
import { findContact } from '../../src/geometry/contacts.ts';
import { convexHull } from '../../src/geometry/hull.ts';
import { validPolygons } from '../../src/geometry/polygons.ts';
import { areaOf } from '../../src/geometry/ring.ts';
import { ShapeIndex } from '../../src/geometry/shape-index.ts';
import { simplified } from '../../src/geometry/simplify.ts';
import { corners, polygon, randomFrom } from '../support/shapes.js';

const ringOf = (points) => Float64Array.from(points.flat());

function star(random, count) {
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, 1 + random()];
    return [3 * radius * Math.cos(angle), radius * Math.sin(angle) + radius * Math.cos(angle)];
  });
}

test('the calipers find what trying every pair of points finds', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const points = star(randomFrom(seed), 3 + (seed % 25));
    const spans = points.flatMap(([ax, ay]) =>
      points.flatMap(([bx, by]) => {
        const length = Math.hypot(bx - ax, by - ay);
        const extent = (dx, dy) => {
          const values = points.map(([x, y]) => (x * dx + y * dy) / length);
          return Math.max(...values) - Math.min(...values);
        };
        return length
          ? { length, along: extent(bx - ax, by - ay), across: extent(ay - by, bx - ax) }
          : [];
      }),
    );
    const { diameterBox, minimumAreaBox, slabWidth } = hullBoxes(convexHull([ringOf(points)]));
    expect(diameterBox.width).toBeCloseTo(Math.max(...spans.map(({ length }) => length)), 9);
    expect(slabWidth).toBeCloseTo(Math.min(...spans.map(({ across }) => across)), 9);
    expect(minimumAreaBox.width * minimumAreaBox.height).toBeCloseTo(
      Math.min(...spans.map(({ along, across }) => along * across)),
      7,
    );
  }
});

test('the index agrees with Turf about what is inside', () => {
  const random = randomFrom(1);
  const [shell, hole] = [star(random, 300), corners(-0.3, -0.3, 0.3, 0.3).toReversed()];
  const index = new ShapeIndex([ringOf(shell), ringOf(hole)]);
  for (let i = 0; i < 2000; i++) {
    const point = [12 * random() - 6, 6 * random() - 3];
    expect(index.contains(...point)).toBe(booleanPointInPolygon(point, polygon(shell, hole)));
  }
});

test.each([
  ['none', [corners(0, 0, 1, 1), corners(2, 0, 3, 1)]],
  ['touch', [corners(0, 0, 1, 1), corners(1, 1, 2, 2)]],
  [
    'touch',
    [
      [
        [0, 0],
        [2, 0],
        [1, 0],
        [1, 1],
      ],
    ],
  ],
  [
    'cross',
    [
      [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
    ],
  ],
])('contact is %s for %j', (contact, rings) => {
  expect(findContact(new ShapeIndex(rings.map(ringOf)), 1e-9)).toBe(contact);
});

test('a ring pinched at a point becomes two polygons', () => {
  const pinched = [
    [0, 0],
    [1e6, 0],
    [1e6, 1e6],
    [2e6, 1e6],
    [2e6, 2e6],
    [1e6, 2e6],
    [1e6, 1e6],
    [0, 1e6],
  ];
  const polygons = validPolygons([ringOf(pinched)]);
  expect(polygons.map((rings) => areaOf(rings) / 1e12)).toEqual([
    expect.closeTo(1, 4),
    expect.closeTo(1, 4),
  ]);
});

test('a simplified ring keeps its area', () => {
  const circle = Array.from({ length: 2000 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => f((Math.PI * i) / 1000)),
  );
  const rough = simplified(ringOf(circle), 0.1);
  expect(rough.length).toBeLessThan(40);
  expect(areaOf([rough])).toBeCloseTo(Math.PI, 4);
});
