import { counted } from '../../error.js';
import { checkFeatures } from '../geometry.js';
import { badFile, warn, type Layer, type Source } from '../source.js';
import { decodeText } from '../text.js';
import type { ZipEntry } from '../zip.js';
import { readDbf } from './dbf.js';
import { readShp } from './shp.js';

/** Reads a .shp with the .dbf, .prj and .cpg that share its name. */
export function readShapefile(shp: ZipEntry, entries: ZipEntry[], source: Source): Layer {
  const stem = shp.path.slice(0, -3).toLowerCase();
  const part = (extension: string) =>
    entries.find(({ path }) => path.toLowerCase() === stem + extension)?.unzip();
  const textOf = (bytes?: Uint8Array) => (bytes && decodeText(bytes, source).trim()) || undefined;

  const geometries = readShp(shp.unzip(), source);
  const dbf = part('dbf');
  const records = dbf && readDbf(dbf, textOf(part('cpg')), source);
  if (!records) {
    warn(source, 'no-attributes', 'the zip lacks its .dbf file, so it has no names or counts.');
  } else if (records.length !== geometries.length) {
    const counts = `${counted(geometries.length)} shapes but ${counted(records.length)} records`;
    throw badFile(source, `it has ${counts} in its .dbf file. Export it afresh.`);
  }
  const features = geometries
    .map((geometry, index) => ({ geometry, properties: records?.[index] }))
    .filter(({ properties }) => properties !== 'deleted');
  return { source, features: checkFeatures(features, source), crs: textOf(part('prj')) };
}
