import { readFileSync } from 'node:fs';
import { state } from './atlas.js';
import { dataJson, dataPath, hasData } from './data.js';
import { metreBox, metreDisk, metrePoints } from './shapes.js';

// The lowest mean distances, in metres, that a slow independent search found on the real boundary.

const cases = (name, region, best, options = {}) =>
  Object.entries(best).map(([k, bestM]) => ({
    name,
    region,
    options: { ...options, k: +k },
    bestM,
  }));

const fromTwo = (values) => Object.fromEntries(values.map((value, i) => [i + 2, value]));

export const evenCases = () => [
  ...cases('Massachusetts', state('Massachusetts'), {
    3: 35231.6,
    10: 18900.5,
    30: 10563.6,
    76: 6484.35,
  }),
  ...cases('Maryland', state('Maryland'), { 3: 47519.4, 10: 21661.3, 30: 11932.7, 76: 7349.59 }),
  ...cases(
    'Square',
    metreBox(0, 0, 1000, 1000),
    fromTwo([296.617, 235.617, 191.299, 174.786, 160.772, 148.108, 136.538, 127.533, 122.011]),
  ),
  ...cases(
    'Disk',
    metreDisk(1e6),
    fromTwo([292.616, 230.585, 195.968, 174.881, 160.249, 145.886, 135.816, 128.448, 122.246]),
  ),
  ...(hasData
    ? [
        ...cases('Brookline', dataJson('brookline.geojson'), {
          3: 953.518,
          10: 513.283,
          30: 293.26,
          111: 151.613,
        }),
        ...cases('Boston', dataJson('boston.geojson'), { 5: 2275.02, 20: 1055.05 }),
      ]
    : []),
];

export function planningCases() {
  if (!hasData) return [];
  const tracts = dataJson('boston-population.geojson');
  const demand = { features: tracts, weight: 'population' };
  const existing = dataJson('boston-libraries.geojson');
  const exclude = dataJson('boston-open-space.geojson');
  return [
    ...cases('Boston tracts', tracts, { 5: 1830.75, 20: 840.852 }, { demand }),
    ...cases('Boston tracts, libraries', tracts, { 3: 768.064 }, { demand, existing }),
    ...cases('Boston tracts, no parks', tracts, { 10: 1227.81 }, { demand, exclude }),
  ];
}

/** TSPLIB's p654 with its best known values, laid out in metres. */
export function weberCases() {
  if (!hasData) return [];
  const rowsOf = (name) =>
    readFileSync(dataPath(`weber/${name}`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number));
  const places = rowsOf('p654.txt');
  const best = rowsOf('p654-best-known.txt').map(([k, total]) => [k, total / places.length]);
  const demand = { features: metrePoints(...places) };
  return cases('p654', metreBox(0, 0, 7000, 7000), Object.fromEntries(best), { demand });
}
