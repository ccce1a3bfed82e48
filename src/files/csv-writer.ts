import type { FeatureCollection, Point } from 'geojson';
import { KMediansError } from '../error.js';

/** Text that a spreadsheet could run. Apostrophes count, so that a reader can take ours off again. */
export const FORMULA = /^(?:[\s']*[=+\-@]|'*[\t\r])/;

/** Points as a table: `longitude`, `latitude`, then every property in order of appearance. */
export function toCSV(points: FeatureCollection<Point>): string {
  const features = points?.features;
  if (!Array.isArray(features) || features.some(({ geometry }) => geometry?.type !== 'Point')) {
    throw new KMediansError(
      'bad-option',
      "toCSV takes a collection of points, such as a plan's medians.",
    );
  }
  const keys = [...new Set(features.flatMap((point) => Object.keys(point.properties ?? {})))];
  const header = keys.map((key) => key.replace(/^(longitude|latitude)$/i, '$1_2'));
  const rows = features.map(({ geometry, properties }) => {
    const values = new Map(Object.entries(properties ?? {}));
    return [...geometry.coordinates.slice(0, 2), ...keys.map((key) => values.get(key))];
  });
  return [['longitude', 'latitude', ...header], ...rows]
    .map((row) => `${row.map(cell).join()}\n`)
    .join('');
}

function cell(value: unknown): string {
  if (value == null) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  let text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  if (FORMULA.test(text)) text = `'${text}`;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
