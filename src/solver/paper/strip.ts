import type { Box } from '../../geometry/ring.js';

/** A column or a row of equal rectangles. Both of the paper's partitions are lists of these. */
export interface Strip {
  box: Box;
  vertical: boolean;
  count: number;
}

/** Cuts a box of `width` by `height`, with a corner at the origin, into k equal areas. */
export type Partition = (width: number, height: number, k: number) => Strip[];

/** Aspect ratios this close count as equal. */
export const SAME_RATIO = 1e-9;

export function rectanglesOf({ box, vertical, count }: Strip): Box[] {
  const [low, high] = vertical ? [box.minY, box.maxY] : [box.minX, box.maxX];
  const edge = (i: number) => low + ((high - low) * i) / count;
  return Array.from({ length: count }, (_, i) =>
    vertical
      ? { ...box, minY: edge(i), maxY: edge(i + 1) }
      : { ...box, minX: edge(i), maxX: edge(i + 1) },
  );
}

/** The longer and the shorter side of a strip's rectangles. */
export function sidesOf({ box, vertical, count }: Strip): [long: number, short: number] {
  const width = (box.maxX - box.minX) / (vertical ? 1 : count);
  const height = (box.maxY - box.minY) / (vertical ? count : 1);
  return width >= height ? [width, height] : [height, width];
}

export function aspectRatio(strip: Strip): number {
  const [long, short] = sidesOf(strip);
  return long / short;
}
