import { evaluate, solve } from '../../src/index.ts';
import { country, state } from '../support/atlas.js';
import { evenCases } from '../support/references.js';
import { turfRecipe } from './peer.js';
import { gapRow, percentAbove, table } from './report.js';

const meanOf = (region, options) =>
  solve(region, { algorithm: 'optimize', domain: 'boundary', ...options }).summary.meanDistanceM;

/** Regions of many islands, for which there are no outside reference values. */
export function islandCases() {
  const regions = [
    ...['Hawaii', 'Michigan', 'Rhode Island'].map(state),
    ...['Greece', 'Philippines', 'Denmark', 'Bahamas', 'Japan', 'Indonesia', 'Norway'].map(country),
  ];
  return regions.flatMap((region) =>
    [5, 20, 60].map((k) => ({ name: region.properties.name, region, options: { k } })),
  );
}

export function quality() {
  const cases = evenCases();
  const gaps = (measure, list = cases) =>
    list.map((each) => percentAbove(measure(each), each.bestM));
  const using = (extra) => (each) => meanOf(each.region, { ...each.options, ...extra });
  const peer = ({ region, options }) =>
    evaluate(region, turfRecipe(region, options.k).medians).summary.meanDistanceM;
  const islands = islandCases().map((each) => ({
    ...each,
    bestM: Math.min(...[2, 3, 4].map((seed) => using({ effort: 'thorough', seed })(each))),
  }));
  table('Mean distance above the best known, even demand', [
    gapRow('optimize, normal', gaps(using({})), 0.5, 1.5),
    gapRow('optimize, quick', gaps(using({ effort: 'quick' }))),
    gapRow('Turf recipe', gaps(peer)),
    gapRow('subdivide', gaps(using({ algorithm: 'subdivide' }))),
    gapRow('construct', gaps(using({ algorithm: 'construct' }))),
    gapRow('optimize, normal, islands', gaps(using({}), islands), 0.5, 1.5),
  ]);
}
