import type { Points } from '../../geometry/ring.js';
import { minimize, type Stopping } from '../lbfgs.js';
import type { Work } from '../work.js';
import type { Search } from './search.js';

/** Weiszfeld's step is 1 / closeness, and Newton's in a round cell is twice that. */
const STEP = 1.8;

/**
 * Slides the first `moving` sites downhill, in place and on allowed ground. Returns the cost of the
 * first `counted` sites' cells.
 */
export function descend(
  { demand, allowed, tally }: Pick<Search, 'demand' | 'allowed' | 'tally'>,
  sites: Points,
  moving: number,
  counted: number,
  stopping: Stopping,
): Work<number> {
  const blocked = new Uint8Array(moving);

  function probe(gradient: Float64Array, scale: Float64Array): number {
    for (let site = 0; site < moving; site++) {
      const border = allowed.borderIfOutside(sites[2 * site], sites[2 * site + 1]);
      blocked[site] = border ? 1 : 0;
      if (!border) continue;
      sites[2 * site] = border.x;
      sites[2 * site + 1] = border.y;
    }
    const cost = demand.serve(sites, counted, tally);
    for (let site = 0, x = 0, y = 1; site < moving; site++, x += 2, y += 2) {
      const step = tally.closeness[site] > 0 ? STEP / tally.closeness[site] : 0;
      scale[x] = scale[y] = step;
      gradient[x] = tally.slope[x];
      gradient[y] = tally.slope[y];
      // At a border, only the part of the slope that the site can follow counts.
      const border =
        blocked[site] &&
        step > 0 &&
        allowed.borderIfOutside(sites[x] - step * gradient[x], sites[y] - step * gradient[y]);
      if (!border) continue;
      gradient[x] = (sites[x] - border.x) / step;
      gradient[y] = (sites[y] - border.y) / step;
    }
    return cost;
  }

  return minimize(sites.subarray(0, 2 * moving), probe, stopping);
}
