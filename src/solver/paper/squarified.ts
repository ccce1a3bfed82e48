import type { Box } from '../../geometry/ring.js';
import { aspectRatio, SAME_RATIO, type Strip } from './strip.js';

/**
 * The paper's SquarifiedPartition: lay a strip across the shorter side of what is left, and add
 * rectangles to it for as long as that makes them squarer.
 */
export function squarifiedStrips(width: number, height: number, k: number): Strip[] {
  const strips: Strip[] = [];
  const rest: Box = { minX: 0, minY: 0, maxX: width, maxY: height };
  for (let left = k; left > 0;) {
    let strip = stripOf(rest, 1, left);
    while (strip.count < left) {
      const fuller = stripOf(rest, strip.count + 1, left);
      if (aspectRatio(fuller) > aspectRatio(strip) - SAME_RATIO) break;
      strip = fuller;
    }
    strips.push(strip);
    if (strip.vertical) rest.minX = strip.box.maxX;
    else rest.minY = strip.box.maxY;
    left -= strip.count;
  }
  return strips;
}

function stripOf(rest: Box, count: number, left: number): Strip {
  const width = rest.maxX - rest.minX;
  const height = rest.maxY - rest.minY;
  const vertical = width >= height * (1 - SAME_RATIO);
  const box = vertical
    ? { ...rest, maxX: rest.minX + (width * count) / left }
    : { ...rest, maxY: rest.minY + (height * count) / left };
  return { box, vertical, count };
}
