import { bbox, flatten } from '@turf/turf';
import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { MissingCrsError, readFeatures } from '../../src/files/index.js';
import { dataBytes, dataJson, hasData, onData } from '../support/data.js';
import { expectNear } from './read.js';

const NO_CRS = 'awkward/boston-police-districts-feet-no-crs.geojson';

function ringKm2(ring) {
  const polygon = geodesic.Geodesic.WGS84.Polygon(false);
  for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
  return Math.abs(polygon.Compute(false, true).area) / 1e6;
}

const areaKm2 = (features) =>
  flatten(features)
    .features.flatMap(({ geometry }) =>
      geometry.coordinates.map((ring, nth) => (nth ? -1 : 1) * ringKm2(ring)),
    )
    .reduce((sum, area) => sum + area);

describe.skipIf(!hasData)(`${onData("agencies' files")}`, () => {
  const files = Object.entries(hasData ? dataJson('expected.json') : {}).filter(
    ([, { bbox }]) => bbox,
  );

  it.each(files)(
    '%s opens to the count, place and area that GDAL gives',
    async (name, expected) => {
      const options = name === NO_CRS ? { crs: 'EPSG:2249' } : {};
      const result = await readFeatures(dataBytes(name), name, options);
      expect(result.features).toHaveLength(expected.features ?? expected.rows);
      const box = bbox(result);
      const toleranceM = /27700|31467/.test(name) ? 5 : 0.2;
      expectNear(box.slice(0, 2), expected.bbox.slice(0, 2), toleranceM);
      expectNear(box.slice(2), expected.bbox.slice(2), toleranceM);
      const areaRatio = expected.area_km2 ? areaKm2(result) / expected.area_km2 : 1;
      expect(areaRatio).toBeCloseTo(1, 4);
    },
  );

  it('asks for the system of the file that states none', async () => {
    await expect(readFeatures(dataBytes(NO_CRS), NO_CRS)).rejects.toBeInstanceOf(MissingCrsError);
  });
});
