import type { Points } from '../../geometry/ring.js';
import type { Search } from './search.js';

/** Every so many of the sample's points. As those are listed by place, the sites are well spread. */
export function spreadSites({ k, sample, random }: Search): Points {
  const sites = new Float64Array(2 * k);
  const count = sample.weight.length;
  for (let site = 0; site < k; site++) {
    const from = Math.floor((site * count) / k);
    const to = Math.floor(((site + 1) * count) / k);
    const point = from + Math.floor(random() * (to - from));
    sites[2 * site] = sample.xy[2 * point];
    sites[2 * site + 1] = sample.xy[2 * point + 1];
  }
  return sites;
}

/**
 * The k fullest cells of a honeycomb at a random angle, which is the best pattern for even demand
 * away from borders. Null if too few cells hold demand.
 */
export function honeycombSites({ k, sample, random }: Search, area: number): Points | null {
  const pitch = Math.sqrt(area / k / ROW) * (0.98 + 0.07 * random());
  const angle = (random() * Math.PI) / 3;
  const [cos, sin] = [Math.cos(angle) / pitch, Math.sin(angle) / pitch];
  const [shiftU, shiftV] = [random(), 2 * random()];
  const cells = new Map<number, { mass: number; x: number; y: number }>();
  sample.weight.forEach((mass, point) => {
    const x = sample.xy[2 * point];
    const y = sample.xy[2 * point + 1];
    const row = Math.round((y * cos - x * sin) / ROW + shiftV);
    const column = Math.round(x * cos + y * sin + shiftU + row / 2);
    const key = row * 2 ** 24 + column;
    const cell = cells.get(key) ?? { mass: 0, x: 0, y: 0 };
    cells.set(key, cell);
    cell.mass += mass;
    cell.x += mass * x;
    cell.y += mass * y;
  });
  if (cells.size < k) return null;
  const fullest = [...cells.values()].sort((a, b) => b.mass - a.mass).slice(0, k);
  return Float64Array.from(fullest.flatMap(({ mass, x, y }) => [x / mass, y / mass]));
}

/** The distance between a honeycomb's rows, for a distance of 1 between its cells. */
const ROW = Math.sqrt(3) / 2;
