import type { MultiPolygon, Polygon, Position } from 'geojson';

interface Ring {
  positions: Position[];
  /** Positive when counter-clockwise. */
  area: number;
  box: [west: number, south: number, east: number, north: number];
}

/**
 * Shapefiles and Esri JSON list a shape's rings flat: clockwise shells, and counter-clockwise holes.
 * A hole goes to the smallest shell around it. One with no shell around it was wound the wrong way,
 * and is a shell itself.
 */
export function polygonFromRings(list: Position[][]): Polygon | MultiPolygon {
  const largestFirst = list.map(measure).sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const polygons: Ring[][] = [];
  // Only a polygon whose shell is wound the wrong way can have clockwise holes.
  const miswound: Ring[][] = [];
  for (const ring of largestFirst) {
    const owners = ring.area > 0 ? polygons : miswound;
    const owner = owners.findLast(([shell]) => surrounds(shell, ring));
    const isIsland = owner?.some((hole, index) => index > 0 && surrounds(hole, ring));
    if (owner && !isIsland) {
      owner.push(ring);
    } else {
      const polygon = [ring];
      polygons.push(polygon);
      if (ring.area > 0) miswound.push(polygon);
    }
  }
  const coordinates = polygons.map((rings) =>
    rings.map(({ positions, area }, index) =>
      area > 0 === (index === 0) ? positions : positions.toReversed(),
    ),
  );
  return coordinates.length === 1
    ? { type: 'Polygon', coordinates: coordinates[0] }
    : { type: 'MultiPolygon', coordinates };
}

function measure(positions: Position[]): Ring {
  const box: Ring['box'] = [Infinity, Infinity, -Infinity, -Infinity];
  let area = 0;
  positions.forEach(([x, y], index) => {
    const [previousX, previousY] = positions.at(index - 1)!;
    area += ((previousX - x) * (previousY + y)) / 2;
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  });
  return { positions, area, box };
}

/** Rings may touch at a vertex but not along an edge, so the middle of an edge tells. */
function surrounds(outer: Ring, inner: Ring): boolean {
  const [a, b] = [outer.box, inner.box];
  if (a[0] > b[0] || a[1] > b[1] || a[2] < b[2] || a[3] < b[3]) return false;
  const [x0, y0] = inner.positions[0] ?? [];
  const next = inner.positions.find(([x, y]) => x !== x0 || y !== y0);
  return !!next && contains(outer.positions, (x0 + next[0]) / 2, (y0 + next[1]) / 2);
}

function contains(ring: Position[], x: number, y: number): boolean {
  let inside = false;
  let from = ring[ring.length - 1];
  for (const to of ring) {
    if (from[1] > y !== to[1] > y) {
      const crossingX = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
      if (x < crossingX) inside = !inside;
    }
    from = to;
  }
  return inside;
}
