/** Another code or WKT, for each code that the EPSG table lacks. Written by scripts/crs-tables.js. */
export const table: Record<string, string | undefined>;
