import { expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { mapAtRest, pixelOf } from '../support/browser.js';
import { expectNear } from '../support/checks.js';
import { EAST, expectText, planAt, summaryOf, useBrowser, WEST } from '../support/host.js';
import { polygon } from '../support/shapes.js';

const { host } = useBrowser();

test('hover shows what is selectable, a click plans it, and clear takes it all away', async () => {
  const page = await host();
  await expectText(page, '.kmedians-prompt', 'Click a region');
  await page.mouse.move(...(await pixelOf(page, [10.5, 50.3])));
  await page.waitForFunction(
    () => window.ownLayers().length > 0 && window.drawn('hover-fill').length > 0,
  );
  expect(await page.evaluate(() => window.map.getCanvas().style.cursor)).toBe('pointer');

  const summary = await planAt(page, [10.5, 50.3]);
  expectNear(summary.meanDistanceM, solve(WEST, { k: 4 }).summary.meanDistanceM, 1e-9);
  const panel = await page.locator('.kmedians-panel').boundingBox();
  expect((await pixelOf(page, [11, 50.3]))[0]).toBeLessThan(panel.x);

  await page.getByRole('button', { name: 'Clear the region' }).click();
  expect(
    await page.evaluate(() => [window.events, window.control.plan, window.ownLayers()]),
  ).toEqual([['select', 'solve', 'clear'], null, []]);
});

test('a later call overtakes an earlier one, however long that would take', async () => {
  const page = await host();
  const ks = await page.evaluate(async (region) => {
    const { control } = window;
    const idle = await control.update({ k: 3000, algorithm: 'optimize', effort: 'thorough' });
    const slow = control.select(region);
    await new Promise((resolve) => setTimeout(resolve, 300));
    const plans = await Promise.all([
      slow,
      control.update({ k: 2 }),
      control.update({ k: 3, effort: 'quick' }),
    ]);
    return [idle, ...plans].map((plan) => plan?.summary.k ?? null);
  }, WEST);
  expect(ks).toEqual([null, null, null, 3]);
});

test('bad input rejects, shows in the panel, and leaves the last plan standing', async () => {
  const page = await host();
  const before = await planAt(page, [10.5, 50.3]);
  const codes = await page.evaluate(
    async (line) => {
      const codeOf = (call) => call.catch((error) => `${error.name} ${error.code}`);
      const { control } = window;
      return [
        await codeOf(control.update({ k: 0 })),
        await codeOf(control.select(null)),
        await codeOf(control.select(line)),
      ];
    },
    polygon([
      [0, 0],
      [1, 1],
      [2, 2],
    ]),
  );
  expect(codes).toEqual(
    ['bad-option', 'bad-region', 'bad-region'].map((code) => `KMediansError ${code}`),
  );
  await expectText(page, '.kmedians-error', 'no area');
  await expectText(page, '.kmedians-name', 'Westshire');
  expect((await summaryOf(page)).meanDistanceM).toBe(before.meanDistanceM);
  expect(
    await page.evaluate(async () => (await window.control.update({ k: 6 })).summary.areaKm2),
  ).toBe(before.areaKm2);
  expect(await page.locator('.kmedians-error').isHidden()).toBe(true);
});

test('long work shows a quick plan and its progress, and Stop keeps that plan', async () => {
  const page = await host({ options: { k: 1500, algorithm: 'optimize', effort: 'thorough' } });
  await page.evaluate((region) => void (window.call = window.control.select(region)), EAST);
  await page.waitForFunction(() => window.control.plan);
  const quick = await summaryOf(page);
  await page.getByRole('button', { name: 'Stop' }).click();
  expect(await page.evaluate(async () => (await window.call).summary.meanDistanceM)).toBe(
    quick.meanDistanceM,
  );
  expect(await page.getByRole('progressbar').isHidden()).toBe(true);
});

test('neighbouring cells differ in colour, and layers can be switched off', async () => {
  const page = await host({ options: { k: 90, algorithm: 'optimize', effort: 'quick' } });
  await planAt(page, [10.5, 50.3]);
  const { features } = await page.evaluate(() => window.map.getSource('kmedians-cells').getData());
  const corners = features.flatMap(({ geometry, properties }) =>
    geometry.coordinates[0]
      .slice(1)
      .map(([x, y]) => `${x.toFixed(7)} ${y.toFixed(7)} ${properties.color}`),
  );
  expect(new Set(corners).size).toBe(corners.length);

  await page.getByText('Layers', { exact: true }).click();
  await page.getByRole('checkbox', { name: 'Service areas' }).uncheck();
  await mapAtRest(page);
  expect(
    await page.evaluate(() => [
      window.drawn('cells-fill').length,
      window.drawn('medians').length > 0,
    ]),
  ).toEqual([0, true]);
});
