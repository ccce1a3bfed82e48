import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFeatures } from '../../src/files/index.ts';
import { readSavedPlan } from '../../src/files/saved-plan.ts';
import { evaluate } from '../../src/index.ts';
import { expectNear } from '../support/checks.js';

test('a plan of version 1 opens whole: three squares, with a site in the middle of each', async () => {
  const file = await readFeatures(readFileSync('test/files/samples/plan-v1.json'), 'plan-v1.json');
  const { name, region, sites, options, lacksDemand } = readSavedPlan(file, 'plan-v1.json');
  expect([name, lacksDemand, options.exclude.features.length]).toEqual(['Strip', false, 1]);
  expect(options).toMatchObject({
    k: 2,
    seed: 3,
    within: 500,
    algorithm: 'optimize',
    pinned: { features: [{}] },
  });

  const { medians, summary } = evaluate(region, sites, options);
  expect(medians.features.map(({ properties }) => properties)).toMatchObject([
    { pinned: true },
    { existing: false },
    { name: 'Main' },
  ]);
  expectNear(summary.demand, 900, 1e-6);
  expectNear(summary.meanDistanceM, 382.5978582, 1e-5);
});
