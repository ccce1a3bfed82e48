import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Public agencies' files. They are not part of the project, so tests on them may have to skip. */
const folder = resolve(process.env.KMEDIANS_DATA ?? '../shared/data');

export const hasData = existsSync(folder);
export const dataPath = (name) => resolve(folder, name);
export const dataBytes = (name) => new Uint8Array(readFileSync(dataPath(name)));
export const dataJson = (name) => JSON.parse(readFileSync(dataPath(name), 'utf8'));

/** A suite's title, which says why the suite is skipped when it is. */
export const onData = (title) => (hasData ? title : `${title} (skipped: no agency data folder)`);

/** The boundary and facility files, with what GDAL reads in them. */
export function agencyFiles() {
  const files = Object.entries(hasData ? dataJson('expected.json') : {})
    .filter(([, expected]) => expected.bbox)
    .map(([name, expected]) => ({
      name,
      count: expected.features ?? expected.rows,
      crs: name.includes('no-crs') ? 'EPSG:2249' : undefined,
      ...expected,
    }));
  return {
    boundaries: files.filter((file) => file.area_km2),
    facilities: files.filter((file) => !file.area_km2),
  };
}
