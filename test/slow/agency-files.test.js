import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/checks.js';
import { runCommand } from '../support/command.js';
import { agencyFiles, dataBytes, dataPath, hasData, onData } from '../support/data.js';
import { drop, expectText, press, useBrowser } from '../support/host.js';
import { box } from '../support/shapes.js';

const { host } = useBrowser();

describe.skipIf(!hasData)(`${onData("public agencies' files")}`, () => {
  test('each opens by a drop, to its area, place and count', { timeout: 600_000 }, async () => {
    const { boundaries, facilities } = agencyFiles();
    const page = await host({
      device: { viewport: { width: 620, height: 500 } },
      options: { k: 1, domain: 'boundary', effort: 'quick', fit: false },
    });
    for (const { name, crs, count, bbox, union_area_km2 } of boundaries) {
      await drop(page, name, dataBytes(name));
      if (crs)
        await page
          .getByLabel('Coordinate system')
          .fill(crs)
          .then(() => page.keyboard.press('Enter'));
      await expectText(
        page,
        '.kmedians-card',
        count > 1 ? `holds ${count} features` : 'one feature',
      );
      expectNear((await press(page, /(One|The) region/)).areaKm2, union_area_km2, 1e-4, name);
      const [x, y] = await page.evaluate(
        () => window.control.plan.medians.features[0].geometry.coordinates,
      );
      expect([x > bbox[0], y > bbox[1], x < bbox[2], y < bbox[3]], name).not.toContain(false);
    }
    for (const { name, count, bbox } of facilities) {
      await drop(page, name, dataBytes(name));
      await press(page, 'Existing facilities');
      const xs = await page.evaluate(() =>
        window.control.plan.medians.features
          .slice(1)
          .map(({ geometry }) => geometry.coordinates[0]),
      );
      expect([xs.length, Math.min(...xs), Math.max(...xs)], name).toEqual([
        count,
        expect.closeTo(bbox[0], 5),
        expect.closeTo(bbox[2], 5),
      ]);
    }
  });
});

describe.skipIf(!hasData)(`${onData("public agencies' files, by command")}`, () => {
  const { boundaries, facilities } = agencyFiles();

  test.each(boundaries)('$name opens to its area', ({ name, crs, union_area_km2 }) => {
    const words = [dataPath(name), '-k', '1', '--domain', 'boundary', '--format', 'summary'];
    expectNear(
      runCommand(crs ? [...words, '--crs', crs] : words).json()[0].areaKm2,
      union_area_km2,
      1e-4,
    );
  });

  test.each(facilities)('$name opens to its count and place', ({ name, count, bbox }) => {
    const region = JSON.stringify(box(...bbox.map((edge, i) => edge + (i < 2 ? -1e-4 : 1e-4))));
    expect(
      runCommand(['-', '--sites', dataPath(name), '--format', 'summary'], {
        input: region,
      }).json()[0],
    ).toMatchObject({ k: count, outside: 0 });
  });
});
