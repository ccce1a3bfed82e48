import type { Geometry, Position } from 'geojson';
import { counted, quote } from '../../error.js';
import { areSwappedDegrees, fitsDegrees } from '../crs/degrees.js';
import { checkFeatures, positionsOf } from '../geometry.js';
import { onlyCrs } from '../json/geojson.js';
import { badFile, checkVertices, listed, warn, type Layer, type Source } from '../source.js';
import { findGeometryColumns, splitPlace, type GeometryColumns } from './columns.js';
import { markOf, parseDegrees, parseNumber } from './numbers.js';
import {
  numberStyle,
  propertyNames,
  typedColumn,
  warnIfAmbiguous,
  type NumberStyle,
} from './properties.js';
import { readRows, type Table } from './rows.js';
import { parseWkt, sridOf } from './wkt.js';

/** Reads delimited text with a geometry in each row. The other columns become properties. */
export function readTable(text: string, source: Source): Layer {
  const table = readRows(text, source);
  const chosen = chooseColumns(table, source);
  const cellsOf = (column: number, rows = table.rows) => rows.map((row) => row[column] ?? '');
  const others = [...table.header.keys()].filter(
    (column) =>
      !chosen.columns.includes(column) && (table.header[column] || cellsOf(column).some(Boolean)),
  );
  const inDegrees = chosen.kind === 'degrees' && chosen.columns.length === 2;
  const style = numberStyle(
    [...others, ...(chosen.kind === 'projected' ? chosen.columns : [])].map((at) => cellsOf(at)),
    inDegrees ? chosen.columns.flatMap((column) => cellsOf(column)) : [],
    table.delimiter,
  );

  // A row with more cells than the header has a stray delimiter, which shifts its coordinates.
  const geometries = readGeometries(table, chosen, style, source).map((geometry, index) =>
    table.rows[index].slice(table.header.length).some(Boolean) ? undefined : geometry,
  );
  reportRows(table, geometries, source);

  const rows = table.rows.filter((_, index) => geometries[index]);
  const names = propertyNames(table.header);
  const values = others.map((at) => typedColumn(names[at], cellsOf(at, rows), style, source));
  const features = geometries.filter(Boolean).map((geometry, index) => ({
    geometry,
    // Unlike assignment, this makes "__proto__" a property like any other.
    properties: Object.fromEntries(others.map((at, nth) => [names[at], values[nth][index]])),
  }));
  const crs = onlyCrs(cellsOf(chosen.columns[0], rows).map(sridOf), source);
  return { source, features: checkFeatures(features, source), crs };
}

function chooseColumns({ header, rows }: Table, source: Source): GeometryColumns {
  const [best, ...rest] = findGeometryColumns(header, rows, source.options.columns);
  if (rest.length > 0) {
    const named = ({ columns }: GeometryColumns) =>
      columns.map((column) => quote(header[column])).join(' and ');
    const choice = `the places were read from ${named(best)}, not from ${listed(rest.map(named))}.`;
    warn(source, 'columns-chosen', `${choice} The columns option names others.`);
  }
  return best;
}

/** One for each row; undefined where the row has none. */
function readGeometries(
  { header, rows }: Table,
  chosen: GeometryColumns,
  style: NumberStyle,
  source: Source,
): (Geometry | undefined)[] {
  const cells = rows.map((row) => chosen.columns.map((column) => row[column] ?? ''));
  if (chosen.kind === 'wkt') {
    let vertices = source.totals.vertices;
    return cells.map(([cell]) => {
      const geometry = parseWkt(cell, source);
      if (geometry) checkVertices(source, (vertices += positionsOf([geometry]).length));
      return geometry;
    });
  }
  if (chosen.kind === 'projected') {
    warnIfAmbiguous(header[chosen.columns[0]], cells.flat(), style, source);
    return cells.map((pair) => point(pair.map((at) => parseNumber(at, markOf(at) ?? style.mark))));
  }
  const positions = cells.map((pair) => {
    const position = (pair.length === 1 ? splitPlace(pair[0]) : pair).map(parseDegrees);
    return chosen.latitudeFirst ? position.toReversed() : position;
  });
  // Swapped columns are put right with the coordinate system; here they only must not be dropped.
  const swapped = areSwappedDegrees(positions.filter(([x, y]) => Number.isFinite(x + y)));
  return positions.map(([x, y]) =>
    fitsDegrees(swapped ? [y, x] : [x, y]) ? point([x, y]) : undefined,
  );
}

function point(coordinates: Position): Geometry | undefined {
  return coordinates.every(Number.isFinite) ? { type: 'Point', coordinates } : undefined;
}

function reportRows(table: Table, geometries: (Geometry | undefined)[], source: Source): void {
  const { header, rows, rowNumbers } = table;
  const skipped = rowNumbers.filter((_, index) => !geometries[index]);
  const cause = 'no readable place, or more cells than the header';
  if (skipped.length === rows.length) {
    const advice = `Put quotes around each cell that holds ${quote(table.delimiter)}.`;
    throw badFile(source, `every row has ${cause}. ${advice}`);
  }
  if (skipped.length > 0) {
    const share = `${counted(skipped.length)} of ${counted(rows.length)} rows`;
    const which = `${skipped.length > 1 ? 'rows' : 'row'} ${listed(skipped)}`;
    warn(source, 'rows-skipped', `left out ${share} with ${cause}: ${which}.`);
  }

  const atZero = rowNumbers.filter((_, index) => {
    const geometry = geometries[index];
    return geometry?.type === 'Point' && geometry.coordinates.every((value) => value === 0);
  });
  if (atZero.length > 0) {
    const doubt = 'the place 0, 0 often stands for an address that was not found.';
    warn(source, 'zero-position', `${doubt} Check row ${listed(atZero)}.`);
  }

  const short = rows.filter((row) => row.length < header.length);
  if (rows.length > 1 && short.length === 1 && short[0] === rows.at(-1) && geometries.at(-1)) {
    warn(source, 'incomplete', `its last row, ${rowNumbers.at(-1)}, is short. It may be cut off.`);
  }
}
