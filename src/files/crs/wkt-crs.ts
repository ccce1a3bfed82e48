import { table } from './tables/names.js';

/** The EPSG code that WKT claims for itself as a whole, or that a name in the table stands for. */
export function wktCode(wkt: string): string | undefined {
  const claimed = /\b(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/.exec(wkt)?.[1];
  const name = wktName(wkt);
  return claimed ?? (Object.hasOwn(table.codes, name) ? table.codes[name] : undefined);
}

export function wktName(wkt: string): string {
  return /"([^"]*)"/.exec(wkt)?.[1] ?? wkt;
}

/** Esri's WKT only names its datum, and proj4 knows few of the names: the error can be 200 m. */
export function withDatumShift(wkt: string): string {
  const datum = /\bDATUM\[\s*"([^"]+)"\s*,\s*SPHEROID\[[^[\]]*(?:\[[^\]]*\]\s*)?\]/.exec(wkt);
  if (!datum || wkt.includes('TOWGS84') || wkt.includes('Auxiliary_Sphere')) return wkt;
  const key = datumKey(datum[1]);
  if (!Object.hasOwn(table.shifts, key)) return wkt;
  // Under its own name, proj4 would look for the datum's grid files.
  return wkt.replace(
    datum[0],
    () => `${datum[0].replace(datum[1], '_')},TOWGS84[${table.shifts[key]}]`,
  );
}

function datumKey(name: string): string {
  return name.toLowerCase().replace(/^d_|[^a-z\d]/g, '');
}

/** ArcGIS puts a vertical system after the horizontal one, with nothing around the two. */
export function horizontalPart(wkt: string): string {
  return wkt.replace(/,\s*VERTCS\[[^]*$/, '');
}
