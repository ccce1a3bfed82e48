import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { KMediansError } from '../../src/error.js';
import { readFeatures } from '../../src/files/index.js';

export function bytesOf(content) {
  if (content instanceof Uint8Array) return content;
  return new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content));
}

/** Reads bytes, text or JSON under a name that says nothing of the format. */
export const read = (content, options) => readFeatures(bytesOf(content), 'sample', options);

export const zipOf = (files, options) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, bytesOf(content)])),
    { mtime: '2020-01-01T12:00', ...options },
  );

export const sample = (name) =>
  new Uint8Array(readFileSync(new URL(`samples/${name}`, import.meta.url)));

/** The parts of a shapefile that GDAL wrote, by extension. */
export function shapefileParts(layer) {
  const files = Object.entries(unzipSync(sample('two-layers.zip')));
  return Object.fromEntries(
    files
      .filter(([path]) => path.startsWith(layer))
      .map(([path, bytes]) => [path.slice(-3), bytes]),
  );
}

export const shapefileOf = (parts, pathOf = (extension) => `wards.${extension}`) =>
  zipOf(
    Object.fromEntries(
      Object.entries(parts)
        .filter(([, content]) => content)
        .map(([extension, content]) => [pathOf(extension), content]),
    ),
  );

export const point = (...coordinates) => ({ type: 'Point', coordinates });
export const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
export const collection = (...features) => ({ type: 'FeatureCollection', features });

export const coordinatesOf = ({ features }) => features.map((one) => one.geometry.coordinates);
export const propertiesOf = ({ features }) => features.map((one) => one.properties);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export async function expectRefusal(reading, code, message) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(KMediansError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  if (code !== 'bad-option') expect(error.message).toMatch(/^sample/);
  return error;
}

export function expectNear([longitude, latitude], expected, toleranceM) {
  const eastward = (longitude - expected[0]) * Math.cos((latitude * Math.PI) / 180);
  expect(111_200 * Math.hypot(eastward, latitude - expected[1])).toBeLessThan(toleranceM);
}
