import { describe, expect, it } from 'vitest';
import { MissingCrsError } from '../../src/files/index.js';
import { codesOf, coordinatesOf, expectNear, expectRefusal, point, read, sample } from './read.js';

const places = JSON.parse(new TextDecoder().decode(sample('places.json')));
const placeIn = (code) => places.find((place) => place.code === code);
const stating = (name, position) => ({
  ...point(...position),
  crs: { type: 'name', properties: { name } },
});
const feet = placeIn('EPSG:2249');

/** GDAL uses a grid or a regional shift for these, where the table has one shift for the datum. */
const TOLERANCE_M = { 'EPSG:26786': 10, 'EPSG:27200': 10, 'EPSG:23030': 10, 'EPSG:5514': 15 };

describe.each(places)('$code', ({ code, position, wgs84, prj }) => {
  it.each([
    ['its code', code],
    ['its .prj text', prj],
  ])('lands where GDAL puts it, by %s', async (_, crs) => {
    const result = await read(point(...position), { crs });
    expectNear(coordinatesOf(result)[0], wgs84, TOLERANCE_M[code] ?? 3);
    expect(result.warnings).toEqual([]);
  });
});

describe('choosing the system', () => {
  it.each([
    'EPSG:2249',
    'epsg 2249',
    '2249',
    'urn:ogc:def:crs:EPSG::2249',
    'urn:ogc:def:crs:EPSG:6.6:2249',
    'http://www.opengis.net/def/crs/EPSG/0/2249',
    'ESRI:102686',
  ])('understands %s', async (name) => {
    expectNear(coordinatesOf(await read(stating(name, feet.position)))[0], feet.wgs84, 0.1);
  });

  it('asks for a system when projected coordinates have none', async () => {
    const error = await expectRefusal(read(point(...feet.position)), 'bad-file', /projected.*crs/);
    expect(error).toBeInstanceOf(MissingCrsError);
  });

  it.each(['EPSG:4326', 'EPSG:99999'])(
    'lets the option stand in for a useless %s',
    async (name) => {
      const file = stating(name, feet.position);
      await expect(read(file)).rejects.toBeInstanceOf(MissingCrsError);
      const result = await read(file, { crs: feet.code });
      expectNear(coordinatesOf(result)[0], feet.wgs84, 0.1);
      expect(codesOf(result)).toEqual(['crs-doubtful']);
    },
  );

  it('keeps the system that a file states', async () => {
    const result = await read(stating(feet.code, feet.position), { crs: 'EPSG:27700' });
    expectNear(coordinatesOf(result)[0], feet.wgs84, 0.1);
    expect(codesOf(result)).toEqual(['crs-ignored']);
  });

  it('leaves degrees alone under a projected option or a stale statement', async () => {
    const underOption = await read(point(-71, 42), { crs: feet.code });
    expect([coordinatesOf(underOption), codesOf(underOption)]).toEqual([
      [[-71, 42]],
      ['crs-ignored'],
    ]);
    const stale = await read(stating(feet.code, [-71, 42]));
    expect([coordinatesOf(stale), codesOf(stale)]).toEqual([[[-71, 42]], ['crs-doubtful']]);
  });

  it.each(['EPSG:99999', 'EPSG:5703', 'constructor', 'PROJCS["x"]', 2249])(
    'refuses the option %s',
    (crs) => expectRefusal(read(point(1, 2), { crs }), 'bad-option', /^crs is/),
  );

  it('warns when feet are taken for metres', async () => {
    expect(codesOf(await read(point(...feet.position), { crs: 'EPSG:26986' }))).toEqual([
      'crs-doubtful',
    ]);
  });

  it('warns when a datum has no known shift', async () => {
    const crs = '+proj=utm +zone=32 +ellps=bessel';
    expect(codesOf(await read(point(500_000, 5_500_000), { crs }))).toEqual(['no-datum-shift']);
  });

  it('takes the northing in x, as German surveyors write it', async () => {
    const { code, position, wgs84 } = placeIn('EPSG:31467');
    const result = await read(point(...position.toReversed()), { crs: code });
    expectNear(coordinatesOf(result)[0], wgs84, 3);
    expect(codesOf(result)).toEqual(['swapped-axes']);
  });

  it('swaps latitudes beyond 90, but refuses a single stray one', async () => {
    const result = await read(point(37.3, -121.9));
    expect([coordinatesOf(result), codesOf(result)]).toEqual([[[-121.9, 37.3]], ['swapped-axes']]);
    await expectRefusal(read([point(1, 2), point(1, 3), point(1, 95)]), 'bad-file', /\[1,95\]/);
  });

  it('keeps longitudes that run on past 180', async () => {
    expect(coordinatesOf(await read(point(190, -17)))).toEqual([[190, -17]]);
  });
});
