import { aspectRatio, SAME_RATIO, type Strip } from './strip.js';

/**
 * SubdivideFW's partition: of six double grids, the one whose worst aspect ratio is least, and
 * among equals the one whose best is least.
 */
export function gridStrips(width: number, height: number, k: number): Strip[] {
  const columns = Math.floor(Math.sqrt((width * k) / height) + SAME_RATIO);
  const rows = Math.floor(Math.sqrt((height * k) / width) + SAME_RATIO);
  let chosen = { strips: [] as Strip[], worst: Infinity, best: Infinity };
  for (const vertical of [true, false]) {
    for (const change of [-1, 0, 1]) {
      const count = (vertical ? columns : rows) + change;
      if (count < 1 || count > k) continue;
      const strips = doubleGrid(width, height, k, count, vertical);
      const ratios = [aspectRatio(strips[0]), aspectRatio(strips[count - 1])];
      const [worst, best] = [Math.max(...ratios), Math.min(...ratios)];
      const tied = Math.abs(worst - chosen.worst) <= SAME_RATIO * worst;
      if (tied ? best < chosen.best - SAME_RATIO : worst < chosen.worst) {
        chosen = { strips, worst, best };
      }
    }
  }
  return chosen.strips;
}

/** The paper's GridPartition: `count` columns or rows, the last few with one more rectangle. */
function doubleGrid(
  width: number,
  height: number,
  k: number,
  count: number,
  vertical: boolean,
): Strip[] {
  let placed = 0;
  return Array.from({ length: count }, (_, i) => {
    const held = Math.floor(k / count) + (i >= count - (k % count) ? 1 : 0);
    const from = placed / k;
    const to = (placed += held) / k;
    const box = vertical
      ? { minX: from * width, minY: 0, maxX: to * width, maxY: height }
      : { minX: 0, minY: from * height, maxX: width, maxY: to * height };
    return { box, vertical, count: held };
  });
}
