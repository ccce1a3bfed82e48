export const polygon = (...rings) => ({
  type: 'Polygon',
  coordinates: rings.map((ring) => [...ring, ring[0]]),
});

export const multiPolygon = (...polygons) => ({
  type: 'MultiPolygon',
  coordinates: polygons.map(({ coordinates }) => coordinates),
});

export const corners = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

export const box = (...edges) => polygon(corners(...edges));

export const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });

export const collection = (features) => ({ type: 'FeatureCollection', features });

/** Points from [longitude, latitude, properties]. */
export const points = (...rows) =>
  collection(
    rows.map(([x, y, properties]) => feature({ type: 'Point', coordinates: [x, y] }, properties)),
  );

/** Metres east and north of (0, 0) as degrees. Within 20 km, WGS84 is flat to a part in a million. */
export const atMetres = ([x, y]) => [x / 111_319.4908, y / 110_574.2758];

export const metrePolygon = (...rings) => polygon(...rings.map((ring) => ring.map(atMetres)));

export const metreBox = (...edges) => metrePolygon(corners(...edges));

export const metrePoints = (...rows) => points(...rows.map((row) => [...atMetres(row), row[2]]));

/** A regular polygon of the given area in m². */
export function metreDisk(area, sides = 360) {
  const radius = Math.sqrt((2 * area) / sides / Math.sin((2 * Math.PI) / sides));
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  return metrePolygon(angles.map((a) => [radius * Math.cos(a), radius * Math.sin(a)]));
}

/** The minimal standard generator: numbers that owe nothing to the code under test. */
export function randomFrom(seed) {
  let state = (seed * 7919 + 12_345) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
