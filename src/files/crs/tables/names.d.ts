/** What the names in a .prj file stand for. Written by scripts/crs-tables.js. */
export const table: {
  /** Helmert shifts to WGS84, as `+towgs84` takes them, by datum key. */
  shifts: Record<string, string>;
  /** EPSG codes by Esri's name, for the systems that proj4 misreads from WKT. */
  codes: Record<string, string>;
};
