import { quote } from '../../error.js';
import { FORMULA } from '../csv-writer.js';
import { warn, type Source } from '../source.js';
import { markOf, MARKS, parseNumber, type DecimalMark } from './numbers.js';

/** The decimal mark for numbers that do not show their own, and whether the table settles it. */
export interface NumberStyle {
  mark: DecimalMark;
  certain: boolean;
}

/** What spreadsheets and statistics programs write for a missing number. */
const MISSING = /^(|[-–—.?]|n\/?a|#n\/?[av]|#[a-z/0]+[!?]|nan|null|none|k\.? ?a\.?)$/i;

/** Codes, which a number would change: leading zeros, more digits than a double has, telephones. */
const CODE = /^(0\d|\d{16,}$|\+[\d ]{8,}$|\d+e\d+$)/i;

/** Decides by the marks that the degrees and the numeric columns show, and else by the delimiter. */
export function numberStyle(
  columns: string[][],
  degrees: string[],
  delimiter: string,
): NumberStyle {
  const shown = new Set(
    columns.filter((cells) => fittingMarks(cells).length > 0).flatMap((cells) => cells.map(markOf)),
  );
  shown.delete(undefined);
  const inNumbers = shown.size > 0;
  for (const mark of MARKS) if (degrees.some((cell) => cell.includes(mark))) shown.add(mark);
  // Spreadsheets turn to semicolons where the comma is the decimal mark.
  const usual = delimiter === ';' ? ',' : '.';
  const [only] = shown;
  if (only && shown.size === 1)
    return { mark: only, certain: inNumbers || only === ',' || only === usual };
  return { mark: usual, certain: shown.size === 0 && delimiter === ',' };
}

/** Numbers if the column is numeric throughout, and text otherwise. An empty cell is null. */
export function typedColumn(
  name: string,
  cells: string[],
  style: NumberStyle,
  source: Source,
): (string | number | null)[] {
  const marks = fittingMarks(cells);
  if (marks.length === 0) {
    warnIfNearlyNumeric(name, cells, style, source);
    return cells.map((cell) => undefused(cell) || null);
  }
  const mark = marks.length === 1 ? marks[0] : style.mark;
  if (marks.length > 1) warnIfAmbiguous(name, cells, style, source);
  return cells.map((cell) => (MISSING.test(cell) ? null : parseNumber(cell, mark)));
}

export function warnIfAmbiguous(
  name: string,
  cells: string[],
  { mark, certain }: NumberStyle,
  source: Source,
): void {
  const doubtful = !certain && cells.find((cell) => /\d[.,]\d/.test(cell) && !markOf(cell));
  if (!doubtful) return;
  const reading = `${quote(doubtful)} in ${quote(name)} was read as ${parseNumber(doubtful, mark)}.`;
  warn(source, 'ambiguous-number', `${reading} If that is wrong, save it without separators.`);
}

/** One stray word keeps a column as text, and "1.234" as text is easily taken for little over 1. */
function warnIfNearlyNumeric(
  name: string,
  cells: string[],
  style: NumberStyle,
  source: Source,
): void {
  const filled = cells.filter((cell) => !MISSING.test(cell));
  const strays = filled.filter((cell) => Number.isNaN(parseNumber(cell, style.mark)));
  if (strays.length === 0 || strays.length >= filled.length / 2) return;
  if (filled.some((cell) => CODE.test(cell))) return;
  const cause = `${quote(name)} was read as text, because ${quote(strays[0])} is not a number.`;
  warn(source, 'text-in-numbers', `${cause} Mend that if you need the column as a count.`);
}

/** The decimal marks under which every cell is a number. */
function fittingMarks(cells: string[]): DecimalMark[] {
  const filled = cells.filter((cell) => !MISSING.test(cell));
  if (filled.length === 0 || filled.some((cell) => CODE.test(cell))) return [];
  return MARKS.filter((mark) => filled.every((cell) => !Number.isNaN(parseNumber(cell, mark))));
}

/** Takes off the apostrophe of `toCSV`, and the `="007"` that keeps zeros safe from Excel. */
export function undefused(cell: string): string {
  if (cell.startsWith("'") && FORMULA.test(cell.slice(1))) return cell.slice(1);
  return cell.replace(/^="([^"]*)"$/, '$1');
}

/** A distinct name for every column. */
export function propertyNames(header: string[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return header.map((cell, column) => {
    const base = undefused(cell) || `column_${column + 1}`;
    let name = base;
    while (taken.has(name)) {
      repeats.set(base, (repeats.get(base) ?? 1) + 1);
      name = `${base}_${repeats.get(base)}`;
    }
    taken.add(name);
    return name;
  });
}
