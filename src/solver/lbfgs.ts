import type { Work } from './work.js';

/**
 * Returns a function's value at the current x and writes its gradient, with a rough inverse
 * curvature for each coordinate in `scale`. It may first move x to where x is allowed.
 */
export type Probe = (gradient: Float64Array, scale: Float64Array) => number;

export interface Stopping {
  steps: number;
  /** Stop after a step that gains less than this. */
  gain: number;
  /** Give up when the pace of the last step makes this value hopeless. */
  target?: number;
}

const MEMORY = 7;
/** Steps at the current pace that a descent may still be from its target. */
const PATIENCE = 7;

/** Lowers a function by limited-memory BFGS, moving `x` in place. Returns the value reached. */
export function* minimize(x: Float64Array, probe: Probe, stopping: Stopping): Work<number> {
  const { steps, gain, target = Infinity } = stopping;
  const history = new History(x.length);
  const { gradient, scale, direction, lastX, lastGradient } = history;
  let value = probe(gradient, scale);
  for (let step = 0; step < steps; step++) {
    if (!(history.chooseDirection() < 0)) {
      history.forget();
      if (!(history.chooseDirection() < 0)) break;
    }
    lastX.set(x);
    lastGradient.set(gradient);
    let reached = Infinity;
    for (let length = 1; length > 0.01 && !(reached < value); length *= 0.3) {
      for (let i = 0; i < x.length; i++) x[i] = lastX[i] + length * direction[i];
      reached = probe(gradient, scale);
    }
    if (!(reached < value)) {
      x.set(lastX);
      if (!history.forget()) break;
      probe(gradient, scale);
      continue;
    }
    const gained = value - reached;
    value = reached;
    if (gained < gain || (step > 0 && value - PATIENCE * gained > target)) break;
    history.remember(x);
    yield;
  }
  return value;
}

/** The last few steps, and how the gradient changed over each. */
class History {
  readonly gradient: Float64Array;
  readonly scale: Float64Array;
  readonly direction: Float64Array;
  readonly lastX: Float64Array;
  readonly lastGradient: Float64Array;
  private readonly pairs: Pair[] = [];

  constructor(size: number) {
    const buffer = new Float64Array(5 * size);
    const part = (i: number) => buffer.subarray(i * size, (i + 1) * size);
    this.gradient = part(0);
    this.scale = part(1);
    this.direction = part(2);
    this.lastX = part(3);
    this.lastGradient = part(4);
  }

  remember(x: Float64Array): void {
    const { pairs, gradient, lastX, lastGradient } = this;
    const pair = (pairs.length === MEMORY && pairs.shift()) || newPair(x.length);
    for (let i = 0; i < x.length; i++) {
      pair.step[i] = x[i] - lastX[i];
      pair.change[i] = gradient[i] - lastGradient[i];
    }
    pair.curvature = dot(pair.step, pair.change);
    if (pair.curvature > 0) pairs.push(pair);
  }

  /** Returns whether there was anything to forget. */
  forget(): boolean {
    return this.pairs.splice(0).length > 0;
  }

  /** The two-loop recursion. Returns the function's slope along the new direction. */
  chooseDirection(): number {
    const { pairs, gradient, scale, direction } = this;
    for (let i = 0; i < direction.length; i++) direction[i] = -gradient[i];
    for (let p = pairs.length - 1; p >= 0; p--) {
      pairs[p].weight = dot(pairs[p].step, direction) / pairs[p].curvature;
      addScaled(direction, pairs[p].change, -pairs[p].weight);
    }
    const stretch = this.stretch();
    for (let i = 0; i < direction.length; i++) direction[i] *= stretch * scale[i];
    for (const { step, change, curvature, weight } of pairs) {
      addScaled(direction, step, weight - dot(change, direction) / curvature);
    }
    return dot(direction, gradient);
  }

  /** The factor by which `scale` misjudged the last step's curvature. */
  private stretch(): number {
    const last = this.pairs.at(-1);
    if (!last) return 1;
    let expected = 0;
    for (let i = 0; i < this.scale.length; i++) expected += last.change[i] ** 2 * this.scale[i];
    return last.curvature / expected;
  }
}

interface Pair {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
  weight: number;
}

function newPair(size: number): Pair {
  const buffer = new Float64Array(2 * size);
  return { step: buffer.subarray(0, size), change: buffer.subarray(size), curvature: 0, weight: 0 };
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(sum: Float64Array, term: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * term[i];
}
