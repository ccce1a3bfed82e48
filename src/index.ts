export { KMediansError, type ErrorCode, type Warning } from './error.js';
export { toGeoJSON, type PlanCollection } from './geo/export.js';
export { evaluate, solve } from './geo/solve.js';
export type * from './geo/types.js';
