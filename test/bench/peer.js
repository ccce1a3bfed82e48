import * as turf from '@turf/turf';
import { randomFrom } from '../support/shapes.js';

/** What a web-map developer does with Turf alone: k-means on random points, then Voronoi cells. */
export function turfRecipe(region, k) {
  const shape = region.features?.[0] ?? region;
  const random = randomFrom(k);
  const bbox = turf.bbox(shape);
  const [west, south, east, north] = bbox;
  const inside = [];
  while (inside.length < Math.max(2000, 50 * k)) {
    const point = turf.point([west + random() * (east - west), south + random() * (north - south)]);
    if (turf.booleanPointInPolygon(point, shape)) inside.push(point);
  }
  const { features } = turf.clustersKmeans(turf.featureCollection(inside), { numberOfClusters: k });
  const centres = new Map(
    features.map(({ properties }) => [properties.cluster, properties.centroid]),
  );
  const medians = turf.featureCollection([...centres.values()].map((centre) => turf.point(centre)));
  const land = turf.feature(shape.geometry ?? shape);
  const cells = turf
    .voronoi(medians, { bbox })
    .features.map((cell) => turf.intersect(turf.featureCollection([cell, land])));
  return { medians, cells };
}
