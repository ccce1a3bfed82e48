import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { criticalArea, lowerBound } from '../../src/solver/paper/bounds.ts';
import { gridStrips } from '../../src/solver/paper/grid.ts';
import { squarifiedStrips } from '../../src/solver/paper/squarified.ts';
import { aspectRatio } from '../../src/solver/paper/strip.ts';
import { state } from '../support/atlas.js';
import { expectAllInside, expectNear, geodesicAreaKm2 } from '../support/checks.js';
import { atMetres, metreBox, metrePolygon, randomFrom } from '../support/shapes.js';

const holds = (property, numRuns) => fc.assert(property, { seed: 7, numRuns });
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('SquarifiedPartition', () => {
  test("cuts the paper's 1.6 by 1 box into its strips", () => {
    const strips = squarifiedStrips(1.6, 1, 7);
    expect(strips.map(({ count }) => count)).toEqual([2, 2, 2, 1]);
    expect(strips.slice(0, 3).map(({ vertical }) => vertical)).toEqual([true, true, false]);
  });

  test('gives k slices when w / k >= 0.5', () => {
    holds(
      fc.property(fc.integer({ min: 2, max: 200 }), between(0.5, 20), (k, ratio) => {
        const widths = squarifiedStrips(ratio * k, 1, k).flatMap(({ box, count, vertical }) =>
          Array(count).fill((box.maxX - box.minX) / (vertical ? 1 : count)),
        );
        expect(widths).toEqual(Array(k).fill(expect.closeTo(ratio, 7)));
      }),
      200,
    );
  });

  test('otherwise keeps aspect ratios to 2, and the last to 3', () => {
    holds(
      fc.property(between(1, 30), fc.integer({ min: 1, max: 300 }), (width, extra) => {
        const strips = squarifiedStrips(width, 1, Math.floor(2 * width) + extra);
        const ratios = strips.flatMap((strip) => Array(strip.count).fill(aspectRatio(strip)));
        expect(ratios.pop()).toBeLessThanOrEqual(3 + 1e-9);
        expect(Math.max(...ratios)).toBeLessThanOrEqual(2 + 1e-9);
      }),
      500,
    );
  });
});

test("SubdivideFW chooses the paper's rows of 4, 5 and 5", () => {
  const strips = gridStrips(1.4917, 0.9085, 14);
  expect(strips.map(({ count, vertical }) => [count, vertical])).toEqual([
    [4, false],
    [5, false],
    [5, false],
  ]);
  expect(strips.map(aspectRatio)).toEqual(
    [1.4367, 1.0876, 1.0876].map((r) => expect.closeTo(r, 3)),
  );
});

describe('the bounds', () => {
  test.each([
    [1.125, 0.7836],
    [16 / 9, 0.8279],
    [2, 0.8405],
    [3, 0.8844],
  ])('A_c at aspect ratio %f is %f of the rectangle', (ratio, share) =>
    expect(criticalArea(ratio, 1) / ratio).toBeCloseTo(share, 3),
  );

  test('the lower bound is k disks in a wide slab, and k segments in a narrow one', () => {
    expect(lowerBound(4, 100, 4) / 4).toBeCloseTo(0.3761264, 7);
    expectNear(lowerBound(1000, 1, 2) / 1000, 125, 1e-4);
  });

  test('hold, with the factor 2.002, on random convex polygons', () => {
    const options = fc.record({
      k: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 150 })),
      algorithm: fc.constantFrom('construct', 'subdivide'),
      placement: fc.constantFrom('strips', 'random'),
      box: fc.constantFrom('best', 'diameter'),
    });
    holds(
      fc.property(fc.nat(1e6), fc.integer({ min: 3, max: 25 }), options, (seed, count, chosen) => {
        const random = randomFrom(seed);
        const [squash, shear] = [100 ** -random(), random()];
        const angles = Array.from({ length: count }, () => 2 * Math.PI * random()).sort(
          (a, b) => a - b,
        );
        const ring = angles.map((a) => [
          9000 * Math.cos(a),
          9000 * (squash * Math.sin(a) + shear * Math.cos(a)),
        ]);
        const plan = solve(metrePolygon(ring), chosen);
        const { meanDistanceM, lowerBoundM, upperBoundM } = plan.summary;
        expect(plan.medians.features).toHaveLength(chosen.k);
        expect(plan.rectangles.features).toHaveLength(chosen.k);
        expect(meanDistanceM).toBeGreaterThanOrEqual(lowerBoundM);
        expect(meanDistanceM).toBeLessThanOrEqual(upperBoundM * (1 + 1e-9));
        expect(meanDistanceM).toBeLessThanOrEqual(2.002 * lowerBoundM);
        expectAllInside(plan, plan.hull);
      }),
      400,
    );
  });
});

describe('the medians', () => {
  test("are the centres of a rectangle's grid", () => {
    const plan = solve(metreBox(0, 0, 3000, 2000), { k: 6 });
    expectNear(plan.summary.meanDistanceM, 382.5978582, 1e-6);
    expect(plan.medians.features[0].geometry.coordinates).toEqual(
      atMetres([500, 500]).map((v) => expect.closeTo(v, 7)),
    );
  });

  test('join strips, whose rectangles then shrink', () => {
    const triangle = metrePolygon([
      [0, 0],
      [9000, 0],
      [4000, 3000],
    ]);
    const areas = (placement) =>
      solve(triangle, { k: 40, box: 'diameter', placement }).rectangles.features.map(
        ({ geometry }) => geodesicAreaKm2(geometry),
      );
    expect(areas('random')).toEqual(Array(40).fill(expect.closeTo(27 / 40, 3)));
    expect(Math.max(...areas('strips'))).toBeCloseTo(27 / 40, 3);
    expect(Math.min(...areas('strips'))).toBeLessThan((0.8 * 27) / 40);
  });

  test('placed at random follow the seed', () => {
    const run = (seed) =>
      solve(state('Massachusetts'), { k: 76, placement: 'random', seed }).medians;
    expect(run(5)).toEqual(run(5));
    expect(run(5)).not.toEqual(run(6));
  });

  test.each([
    ['construct', 'random', 1.18],
    ['construct', 'strips', 1.14],
    ['subdivide', 'random', 1.17],
    ['subdivide', 'strips', 1.14],
  ])(
    "of %s with %s match another implementation's mean ratio on Massachusetts",
    (algorithm, placement, ratio) => {
      let sum = 0;
      for (let k = 3; k <= 150; k++) {
        const { summary } = solve(state('Massachusetts'), {
          k,
          algorithm,
          placement,
          box: 'diameter',
          seed: k,
        });
        sum += summary.meanDistanceM / summary.lowerBoundM;
      }
      expectNear(sum / 148, ratio, 0.01);
    },
  );
});
