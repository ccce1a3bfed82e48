import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { country, state } from '../support/atlas.js';
import { expectAllInside, expectNear } from '../support/checks.js';
import { hasData, onData } from '../support/data.js';
import { evenCases, planningCases, weberCases } from '../support/references.js';
import { corners, metreBox, metrePolygon, multiPolygon } from '../support/shapes.js';

const optimized = (region, options) => solve(region, { algorithm: 'optimize', ...options });
const gapOf = ({ region, options, bestM }) =>
  optimized(region, options).summary.meanDistanceM / bestM - 1;

function expectGaps(cases, mean, worst) {
  const gaps = cases.map(gapOf);
  expect(Math.max(...gaps)).toBeLessThan(worst);
  expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(mean);
  // A plan far better than a long search found would mean that we measure wrongly.
  expect(Math.min(...gaps)).toBeGreaterThan(-0.005);
}

test('comes within 0.5% of the best known plans on average, and 1.5% at worst', () => {
  expectGaps(evenCases(), 0.005, 0.015);
});

describe.skipIf(!hasData)(`${onData('with real people')}`, () => {
  test("matches Boston's best known plans", () => expectGaps(planningCases(), 0.005, 0.015));
  test('matches the best known values of p654', () => {
    expectGaps(
      weberCases().filter((_, i) => i % 4 === 0),
      0.002,
      0.01,
    );
  });
});

test('gives each of four equal islands its own median', () => {
  const islands = [
    [0, 0],
    [1500, 0],
    [3000, 300],
    [19_000, 9000],
  ];
  const region = multiPolygon(...islands.map(([x, y]) => metreBox(x, y, x + 1000, y + 1000)));
  expectNear(optimized(region, { k: 4 }).summary.meanDistanceM, 382.5978582, 1e-5);
});

test('finds the remote islands that deserve a median, even when quick', () => {
  const { lowerBoundM } = optimized(country('Norway'), { k: 20, certify: true }).summary;
  expect(
    optimized(country('Norway'), { k: 20, effort: 'quick' }).summary.meanDistanceM,
  ).toBeLessThan(1.05 * lowerBoundM);
});

test('stands on the shore of a lake, not in it', () => {
  const region = metrePolygon(corners(0, 0, 3000, 3000), corners(500, 1000, 2500, 2000));
  const plan = optimized(region, { k: 1 });
  const [x, y] = plan.medians.features[0].geometry.coordinates;
  expectAllInside(plan, region);
  expect(x * 111_319.49).toBeCloseTo(1500, -1);
  expect(Math.abs(y * 110_574.28 - 1500)).toBeCloseTo(500, 0);
});

test("is never worse than any of the paper's plans, even when quick", () => {
  for (const region of [
    state('Colorado'),
    state('Hawaii'),
    country('Chile'),
    metreBox(0, 0, 4000, 1000),
  ]) {
    for (const [domain, k] of [
      ['hull', 1],
      ['hull', 4],
      ['boundary', 9],
      ['boundary', 36],
    ]) {
      const ours = optimized(region, { k, domain, effort: 'quick' }).summary.meanDistanceM;
      for (const algorithm of ['construct', 'subdivide']) {
        for (const placement of ['strips', 'random']) {
          const { summary } = solve(region, { k, domain, algorithm, placement });
          expect(ours).toBeLessThanOrEqual(summary.meanDistanceM * (1 + 1e-12));
        }
      }
    }
  }
});

test('repeats for a seed, whatever was solved in between', () => {
  const first = optimized(state('Maryland'), { k: 25, seed: 9 });
  optimized(state('Ohio'), { k: 25 });
  expect(optimized(state('Maryland'), { k: 25, seed: 9 })).toEqual(first);
});

test('reports rising progress that ends at 1', () => {
  const heard = [];
  optimized(state('Maryland'), { k: 20, onProgress: (fraction) => heard.push(fraction) });
  expect(heard.length).toBeGreaterThan(10);
  expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  expect([heard[0] >= 0, heard.at(-1)]).toEqual([true, 1]);
});
