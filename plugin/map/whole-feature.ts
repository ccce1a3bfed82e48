import type { Feature, Geometry, Position } from 'geojson';
import type { LngLat, MapGeoJSONFeature } from 'maplibre-gl';
import { rayCrossing, squaredGap } from '../../src/geometry/ring.js';

/**
 * The source's feature of which `clicked` is a piece. Ids cannot tell: they may be missing or
 * repeated, and tiles turn "007" into 7. So it is the topmost one with those properties at that
 * place, or else the nearest, since a tile's outline is only approximate.
 */
export function wholeFeature(features: Feature[], clicked: MapGeoJSONFeature, at: LngLat) {
  const plain = Object.entries(clicked.properties);
  const alike = features.filter(({ properties }) =>
    plain.every(
      ([name, value]) => typeof properties?.[name] === 'object' || properties?.[name] === value,
    ),
  );
  const { lng, lat } = at.wrap();
  let best: { feature: Feature; gap: number } | null = null;
  for (const feature of alike.length > 0 ? alike : features) {
    const gap = Math.min(
      ...[lng, lng + 360, lng - 360].map((x) => gapTo(feature.geometry, x, lat)),
    );
    if (gap < Infinity && (!best || gap <= best.gap)) best = { feature, gap };
  }
  return best?.feature ?? null;
}

export function polygonsIn(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsIn);
  if (geometry?.type === 'MultiPolygon') return geometry.coordinates;
  return geometry?.type === 'Polygon' ? [geometry.coordinates] : [];
}

/** Zero inside, and the squared distance in degrees outside. */
function gapTo(geometry: Geometry | null, x: number, y: number): number {
  let least = Infinity;
  for (const rings of polygonsIn(geometry)) {
    let winding = 0;
    for (const ring of rings) {
      for (let i = 0; i < ring.length; i++) {
        const [ax, ay] = ring[i];
        const [bx, by] = ring[(i + 1) % ring.length];
        winding += rayCrossing(ax - x, ay - y, bx - x, by - y);
        least = Math.min(least, squaredGap(ax - x, ay - y, bx - x, by - y));
      }
    }
    if (winding % 2 !== 0) return 0;
  }
  return least;
}
