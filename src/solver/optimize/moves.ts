import type { Points } from '../../geometry/ring.js';
import type { Voronoi } from '../../geometry/voronoi.js';
import { weightedDraw } from '../random.js';
import type { Search } from './search.js';

/** Closing one site and opening it again at (x, y), which lies in `host`'s cell. */
export interface Move {
  site: number;
  host: number;
  x: number;
  y: number;
}

/** Places weighed for each move that is wanted. */
const OFFERS_PER_MOVE = 6;
/** How much less promising a site seems for each move of its that failed. */
const DISCOURAGEMENT = 0.12;

/**
 * Guesses the most promising moves from the sample: each takes a site that is cheap to lose to a
 * place where a site gains much. No descent carries a site between islands or towns; these do.
 */
export function proposeMoves(
  search: Search,
  sites: Points,
  voronoi: Voronoi,
  failures: Failures,
  wanted: number,
): Move[] {
  const { k, sample, random } = search;
  const catchments = new Catchments(search, sites, voronoi);
  const doubt = (count: number) => (1 + DISCOURAGEMENT * count) * (1 + 0.1 * random());
  const losses = Array.from({ length: k }, (_, site) => doubt(failures.closing[site]));
  const cheapest = Array.from({ length: k }, (_, site) => site).sort(
    (a, b) => catchments.loss[a] * losses[a] - catchments.loss[b] * losses[b],
  );

  const draw = weightedDraw(catchments.burden, random);
  const offers = Array.from({ length: OFFERS_PER_MOVE * wanted }, () => {
    const point = draw();
    const [px, py] = [sample.xy[2 * point], sample.xy[2 * point + 1]];
    const border = search.allowed.borderIfOutside(px, py);
    const { x, y } = border ?? { x: px, y: py };
    const host = catchments.owner[point];
    const { gain, nearby } = catchments.weigh(x, y, host);
    return { x, y, host, nearby, gain: gain / doubt(failures.hosting[host]) };
  }).sort((a, b) => b.gain - a.gain);

  const moves: Move[] = [];
  const used = new Set<number>();
  for (const { x, y, host, nearby } of offers) {
    if (moves.length === wanted) break;
    if (used.has(host)) continue;
    const isFree = (site: number) => site < k && !used.has(site) && (site !== host || k === 1);
    const lossOf = (site: number) => (nearby.get(site) ?? catchments.loss[site]) * losses[site];
    const choices = [...nearby.keys(), cheapest.find(isFree) ?? host].filter(isFree);
    if (choices.length === 0) continue;
    const site = choices.reduce((a, b) => (lossOf(b) < lossOf(a) ? b : a));
    moves.push({ site, host, x, y });
    used.add(site).add(host);
  }
  return moves;
}

/** For each site, how many moves failed that closed it, or that opened a site in its cell. */
export interface Failures {
  closing: Float64Array;
  hosting: Float64Array;
}

/** Who in the sample goes where, and how much farther their second choice is. */
class Catchments {
  readonly owner: Int32Array;
  /** Each point's mass times its distance. */
  readonly burden: Float64Array;
  /** What closing each site would cost if nothing else moved. */
  readonly loss: Float64Array;
  private readonly nearest: Float64Array;
  private readonly runnerUp: Float64Array;
  /** Each site's points, as linked lists. */
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly search: Search;
  private readonly voronoi: Voronoi;

  constructor(search: Search, sites: Points, voronoi: Voronoi) {
    const { sample, tally } = search;
    const { first, neighbours } = voronoi;
    const count = sample.weight.length;
    this.search = search;
    this.voronoi = voronoi;
    this.owner = sample.owners(sites);
    this.burden = new Float64Array(count);
    this.nearest = new Float64Array(count);
    this.runnerUp = new Float64Array(count);
    this.loss = new Float64Array(sites.length / 2);
    this.head = new Int32Array(sites.length / 2).fill(-1);
    this.next = new Int32Array(count);
    tally.work += 2 * count;
    for (let point = 0; point < count; point++) {
      const site = this.owner[point];
      const nearest = sample.distance(point, sites[2 * site], sites[2 * site + 1]);
      let runnerUp = Number.MAX_SAFE_INTEGER;
      for (let n = first[site]; n < first[site + 1]; n++) {
        const other = neighbours[n];
        if (other === site) continue;
        runnerUp = Math.min(
          runnerUp,
          sample.distance(point, sites[2 * other], sites[2 * other + 1]),
        );
      }
      this.nearest[point] = nearest;
      this.runnerUp[point] = runnerUp;
      this.burden[point] = sample.weight[point] * nearest;
      this.loss[site] += sample.weight[point] * (runnerUp - nearest);
      this.next[point] = this.head[site];
      this.head[site] = point;
    }
  }

  /** What a new site at (x, y) gains, and what closing each site nearby would cost after that. */
  weigh(x: number, y: number, host: number): { gain: number; nearby: Map<number, number> } {
    const { sample, tally } = this.search;
    const nearby = new Map<number, number>();
    let gain = 0;
    let points = 0;
    for (const site of [host, ...this.voronoi.neighboursOf(host)]) {
      if (nearby.has(site)) continue;
      let loss = 0;
      for (let point = this.head[site]; point >= 0; point = this.next[point], points++) {
        const distance = sample.distance(point, x, y);
        const change = Math.min(distance, this.runnerUp[point]) - this.nearest[point];
        if (change < 0) gain -= sample.weight[point] * change;
        else loss += sample.weight[point] * change;
      }
      nearby.set(site, loss);
    }
    tally.work += 20 + 0.2 * points;
    return { gain, nearby };
  }
}
