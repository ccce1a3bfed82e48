/** Input beyond these is refused at once, with the code `'too-large'`. */
export const LIMITS = {
  k: 10_000,
  vertices: 2_000_000,
  demandFeatures: 500_000,
  fileBytes: 200_000_000,
  nesting: 32,
  reachDegrees: 90,
} as const;
