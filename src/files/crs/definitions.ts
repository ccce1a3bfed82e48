import proj4 from 'proj4';
import { quote } from '../../error.js';
import type { Crs } from './crs.js';
import { horizontalPart, withDatumShift, wktCode, wktName } from './wkt-crs.js';

export async function crsFromCode(code: string): Promise<Crs | undefined> {
  const label = `${Number(code) > 32767 ? 'ESRI' : 'EPSG'}:${code}`;
  // Google's unofficial code for Web Mercator is in neither register.
  if (code === '900913') return crsFromCode('3857');
  const entry = (await import('./tables/epsg.js')).table[code];
  if (entry) {
    const [definition, ...area] = entry;
    const crs = compile(definition, label);
    return crs && { ...crs, area };
  }
  const other = (await import('./tables/esri.js')).table[code];
  if (!other) return undefined;
  return /^\d+$/.test(other) ? crsFromCode(other) : crsFromWkt(other, label);
}

/** From WKT, as a .prj file holds it, or from a PROJ string. */
export async function crsFromDefinition(text: string): Promise<Crs | undefined> {
  if (text.startsWith('+')) return compile(text, quote(text));
  if (!/^\w+\s*\[/.test(text)) return undefined;
  const code = wktCode(text);
  return (code && (await crsFromCode(code))) || crsFromWkt(text, quote(wktName(text)));
}

function crsFromWkt(wkt: string, label: string): Crs | undefined {
  return compile(withDatumShift(horizontalPart(wkt)), label);
}

/** What proj4 sets on a projection and leaves out of its types. */
interface Parsed {
  projName: string;
  datumCode?: string;
  nadgrids?: string;
  datum_params?: unknown;
  a: number;
}

const WGS84_RADIUS_M = 6_378_137;

function compile(definition: string, label: string): Crs | undefined {
  try {
    const projection = new proj4.Proj(definition);
    const { projName, datumCode, nadgrids, datum_params, a } = projection as unknown as Parsed;
    // Grid files cannot be had offline, and a local grid is tied to no place on Earth.
    if (nadgrids || projName === 'identity') return undefined;
    const converter = proj4(projection, 'WGS84');
    // Westings and southings count; the order of the axes does not, as files put x first anyway.
    const enforceAxis = definition.includes('+axis=');
    const geographic = projName === 'longlat';
    const unit = unitOf(definition, geographic);
    return {
      label,
      geographic,
      shiftKnown: !!datum_params || datumCode === 'none' || a === WGS84_RADIUS_M,
      toWgs84: (x, y) => converter.forward([x * unit, y * unit], enforceAxis),
    };
  } catch {
    return undefined;
  }
}

/** What proj4 overlooks in WKT: angles in grads, and South Africa's westings and southings. */
function unitOf(definition: string, geographic: boolean): number {
  if (geographic) return /"grad"/i.test(definition) ? 0.9 : 1;
  return /South.Orientated/.test(definition) ? -1 : 1;
}
