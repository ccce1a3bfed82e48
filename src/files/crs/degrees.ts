import type { Position } from 'geojson';

/** World maps overshoot the poles by rounding. */
const POLE_DEGREES = 90.000_001;

/** Longitudes may run on past 180, as they do in data that crosses the antimeridian unsplit. */
export function fitsDegrees([longitude, latitude]: Position): boolean {
  return Math.abs(longitude) <= 360 && Math.abs(latitude) <= POLE_DEGREES;
}

/** Whether most positions are on Earth only with latitude first. A few such are typing errors. */
export function areSwappedDegrees(positions: Position[]): boolean {
  const swapped = positions.filter(([x, y]) => !fitsDegrees([x, y]) && fitsDegrees([y, x]));
  return swapped.length > positions.length / 2;
}
