import { booleanPointInPolygon } from '@turf/turf';
import geographiclib from 'geographiclib-geodesic';
import proj4 from 'proj4';
import { expect } from 'vitest';

const { WGS84 } = geographiclib.Geodesic;

export const polygonsOf = (geometry) =>
  !geometry ? [] : geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;

/** Signed, in km², on the ellipsoid. Edges are straight in degrees, so long ones are cut up. */
export function ringAreaKm2(ring) {
  const outline = WGS84.Polygon(false);
  const size = ring.reduce((most, [, y]) => Math.max(most, Math.abs(y - ring[0][1])), 0.01);
  ring.slice(1).forEach(([x, y], i) => {
    const [x0, y0] = ring[i];
    const east = Math.abs(x - x0) > 270 ? x - x0 - 360 * Math.sign(x - x0) : x - x0;
    const parts = Math.ceil(Math.max(Math.abs(east), Math.abs(y - y0)) / Math.min(0.05, size / 10));
    for (let p = 1; p <= parts; p++)
      outline.AddPoint(y0 + ((y - y0) * p) / parts, x0 + (east * p) / parts);
  });
  return outline.Compute(false, true).area / 1e6;
}

export const geodesicAreaKm2 = (geometry) =>
  polygonsOf(geometry)
    .flatMap((rings) => rings.map((ring, i) => Math.abs(ringAreaKm2(ring)) * (i ? -1 : 1)))
    .reduce((sum, area) => sum + area, 0);

export const geodesicM = ([x0, y0], [x1, y1]) => WGS84.Inverse(y0, x0, y1, x1).s12;

export function expectNear(actual, expected, share, label = '') {
  expect(Math.abs(actual / expected - 1), `${label} ${actual} against ${expected}`).toBeLessThan(
    share,
  );
}

export function expectRefusal(run, code, message) {
  let error;
  try {
    run();
  } catch (caught) {
    error = caught;
  }
  expect(error).toMatchObject({
    name: 'KMediansError',
    code,
    message: expect.stringMatching(message),
  });
}

export const warningCodes = (plan) => plan.summary.warnings.map(({ code }) => code);

/** The drawn cells follow RFC 7946, and their geodesic areas add up to the domain's. */
export function expectTiling(plan, label = '') {
  let area = 0;
  const faults = [];
  for (const rings of plan.cells.features.flatMap(({ geometry }) => polygonsOf(geometry))) {
    rings.forEach((ring, i) => {
      const turning = ring.slice(1).reduce((sum, [x, y], j) => {
        const [x0, y0] = [ring[j][0] - ring[0][0], ring[j][1] - ring[0][1]];
        return sum + x0 * (y - ring[0][1]) - (x - ring[0][0]) * y0;
      }, 0);
      if (turning > 0 !== (i === 0)) faults.push('winding');
      if (`${ring[0]}` !== `${ring.at(-1)}`) faults.push('open ring');
      if (!ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90))
        faults.push('off the map');
      const leaps = ([x, y], j) =>
        j > 0 && Math.abs(x - ring[j - 1][0]) > 180 && Math.abs(y) < 89.9;
      if (ring.some(leaps)) faults.push('spans the world');
      area += ringAreaKm2(ring);
    });
  }
  expect(faults, label).toEqual([]);
  expectNear(area, plan.summary.areaKm2, 2e-4, label);
}

export function expectAllInside(plan, region) {
  const shapes = region.features ?? [region];
  const strays = plan.medians.features.filter(
    (median) =>
      !median.properties.existing && !shapes.some((s) => booleanPointInPolygon(median, s)),
  );
  expect(strays).toEqual([]);
}

/** Trips from a grid of points in a polygon, in the plan's own plane as public proj4 has it. */
export function bruteForce(plan, shape, [west, south, east, north], steps = 300) {
  const plane = proj4(plan.summary.crs);
  const sites = plan.medians.features.map(({ geometry }) => plane.forward(geometry.coordinates));
  const trips = [];
  for (let i = 0.5; i < steps; i++) {
    for (let j = 0.5; j < steps; j++) {
      const position = [west + ((east - west) * i) / steps, south + ((north - south) * j) / steps];
      if (!booleanPointInPolygon(position, shape)) continue;
      const [x, y] = plane.forward(position);
      const distance = Math.min(...sites.map(([sx, sy]) => Math.hypot(sx - x, sy - y)));
      trips.push({ distance, weight: Math.cos((position[1] * Math.PI) / 180) });
    }
  }
  const average = (value) =>
    trips.reduce((sum, trip) => sum + trip.weight * value(trip.distance), 0) /
    trips.reduce((sum, trip) => sum + trip.weight, 0);
  return {
    meanM: average((distance) => distance),
    maxM: trips.reduce((most, { distance }) => Math.max(most, distance), 0),
    shareWithin: (limit) => average((distance) => +(distance <= limit)),
  };
}
