import { expect, test } from 'vitest';
import { mapAtRest } from '../support/browser.js';
import { useBrowser, WEST } from '../support/host.js';

const { host } = useBrowser();

test('200 rounds of add, solve and remove leak no worker, listener, layer or element', async () => {
  const page = await host({ device: { viewport: { width: 200, height: 150 } } });
  const session = await page.context().newCDPSession(page);
  async function censusAfter(rounds) {
    const held = await page.evaluate(
      async ([count, region]) => {
        const { map } = window;
        map.removeControl(window.control);
        for (let round = 0; round < count; round++) {
          const control = new window.KMediansControl({ k: 2, fit: false });
          map.addControl(control);
          await control.select(region);
          map.removeControl(control);
        }
        const { _listeners: listeners } = map;
        const { layers, sources } = map.getStyle();
        return [
          window.liveWorkers.size,
          Object.values(listeners).flat().length,
          layers.length,
          Object.keys(sources),
          map.listImages(),
        ];
      },
      [rounds, WEST],
    );
    await mapAtRest(page);
    await page.waitForTimeout(600);
    await session.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
    return { held, nodes, jsEventListeners };
  }
  const [first, last] = [await censusAfter(2), await censusAfter(200)];
  expect(last.held).toEqual([0, first.held[1], 3, ['regions'], []]);
  expect(last.nodes).toBeLessThanOrEqual(first.nodes);
  expect(last.jsEventListeners).toBeLessThanOrEqual(first.jsEventListeners);
});
