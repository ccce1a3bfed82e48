import type { HullBoxes } from '../geometry/calipers.js';
import type { Points, Ring } from '../geometry/ring.js';
import type { ShapeIndex } from '../geometry/shape-index.js';
import type { Tolerance } from '../geometry/tolerance.js';
import type { Demand } from './demand/demand.js';

/** Whom to serve and where to build, in metres. An algorithm turns this and a k into sites. */
export interface Problem {
  hull: Hull;
  /** What is served: the hull or the real region. */
  domain: ShapeIndex;
  area: number;
  /** Where new sites may stand. */
  allowed: ShapeIndex;
  demand: Demand;
  /** Whether demand is spread evenly over the domain. */
  even: boolean;
  /** Sites that serve demand and do not move. */
  fixed: Points;
  tolerance: Tolerance;
}

export interface Hull extends HullBoxes {
  ring: Ring;
}

export type Effort = 'quick' | 'normal' | 'thorough';
