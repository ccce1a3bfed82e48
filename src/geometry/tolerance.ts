/** The lengths, in metres, below which a region's geometry is not told apart. */
export interface Tolerance {
  /** The grid on which shapes are clipped. */
  step: number;
  /** How far an edge that is straight in the plane may lie from its image on the map. */
  bend: number;
  /** How far new sites stay from a border, so that they are inside on the map as well. */
  margin: number;
}

/** They are powers of two, so that small changes to a region leave them as they are. */
export function toleranceFor(area: number, width: number): Tolerance {
  const step = powerOfTwo(Math.max(1, width) / 1e9);
  const bend = powerOfTwo(Math.max(1.5e-5 * Math.sqrt(area), 4 * step, 2e-4));
  return { step, bend, margin: 2 * bend };
}

function powerOfTwo(near: number): number {
  return 2 ** Math.round(Math.log2(near));
}
