import type { Geometry, Position } from 'geojson';
import { polygonFromRings } from '../rings.js';
import { badFile, checkVertices, type Source } from '../source.js';

// Codes and offsets are those of the ESRI Shapefile Technical Description (1998).
const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const [NULL, POINT, POLYLINE, POLYGON, MULTIPOINT, MULTIPATCH] = [0, 1, 3, 5, 8, 31];

/** The shapes of a .shp file, without heights and measures. */
export function readShp(bytes: Uint8Array, source: Source): (Geometry | null)[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let vertices = source.totals.vertices;
  const count = (more: number) => checkVertices(source, (vertices += more));
  try {
    const end = 2 * view.getUint32(24);
    if (view.getInt32(0) !== FILE_CODE || end > bytes.length) throw new RangeError('bad header');
    if (view.getInt32(32, true) === MULTIPATCH) {
      throw badFile(source, 'it holds 3D multipatches. Export their footprints as polygons.');
    }
    const shapes: (Geometry | null)[] = [];
    for (let at = HEADER_BYTES; at < end;) {
      const length = 2 * view.getUint32(at + 4);
      if (at + 8 + length > bytes.length) throw new RangeError('record past the end');
      shapes.push(readShape(new DataView(bytes.buffer, bytes.byteOffset + at + 8, length), count));
      at += 8 + length;
    }
    return shapes;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw badFile(source, 'it is damaged or cut off. Export it afresh.');
  }
}

function readShape(record: DataView, count: (vertices: number) => void): Geometry | null {
  const u32 = (at: number) => record.getUint32(at, true);
  const positions = (start: number, length: number): Position[] => {
    if (start + 16 * length > record.byteLength) throw new RangeError('points past the end');
    count(length);
    return Array.from({ length }, (_, index) => [
      record.getFloat64(start + 16 * index, true),
      record.getFloat64(start + 16 * index + 8, true),
    ]);
  };
  const parts = (): Position[][] => {
    const length = u32(36);
    const all = positions(44 + 4 * length, u32(40));
    const starts = Array.from({ length }, (_, index) => u32(44 + 4 * index));
    if (starts.some((start, index) => start < starts[index - 1] || start > all.length)) {
      throw new RangeError('parts out of order');
    }
    return starts
      .map((start, index) => all.slice(start, starts[index + 1]))
      .filter((part) => part.length > 0);
  };

  // Heights add 10 to a type and measures 20. Both follow the plane coordinates.
  switch (u32(0) % 10) {
    case NULL:
      count(1);
      return null;
    case POINT: {
      const [coordinates] = positions(4, 1);
      // ArcGIS writes an empty point as the lowest double.
      return coordinates[0] > -1e38 ? { type: 'Point', coordinates } : null;
    }
    case MULTIPOINT:
      return { type: 'MultiPoint', coordinates: positions(40, u32(36)) };
    case POLYLINE:
      return { type: 'MultiLineString', coordinates: parts() };
    case POLYGON:
      return polygonFromRings(parts());
    default:
      throw new RangeError('unknown shape type');
  }
}
