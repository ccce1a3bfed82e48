import type { Points } from '../../geometry/ring.js';
import type { ShapeIndex } from '../../geometry/shape-index.js';
import type { PointDemand } from '../demand/point-demand.js';

/**
 * Moves each of the first k sites onto the point that pulls it hardest, if that serves its cell
 * better. The best site is often exactly on a point, which a descent only creeps towards.
 */
export function landOnPoints(demand: PointDemand, allowed: ShapeIndex, sites: Points, k: number) {
  const { xy, weight } = demand;
  const owners = demand.owners(sites);
  const strongest = new Int32Array(k).fill(-1);
  const pull = new Float64Array(k);
  const saving = new Float64Array(k);
  const tripOf = (point: number, site: number) =>
    demand.distance(point, sites[2 * site], sites[2 * site + 1]);
  owners.forEach((site, point) => {
    if (site >= k || weight[point] / tripOf(point, site) <= pull[site]) return;
    pull[site] = weight[point] / tripOf(point, site);
    strongest[site] = point;
  });
  owners.forEach((site, point) => {
    if (site >= k) return;
    const landed = demand.distance(point, xy[2 * strongest[site]], xy[2 * strongest[site] + 1]);
    saving[site] += weight[point] * (tripOf(point, site) - landed);
  });
  strongest.forEach((point, site) => {
    if (saving[site] > 0 && allowed.contains(xy[2 * point], xy[2 * point + 1])) {
      sites.set(xy.subarray(2 * point, 2 * point + 2), 2 * site);
    }
  });
}
