type Entry = [definition: string, west: number, south: number, east: number, north: number];

/** PROJ strings and areas of use, by EPSG code. Written by scripts/crs-tables.js. */
export const table: Record<string, Entry | undefined>;
