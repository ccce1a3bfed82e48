import { CHOICES } from '../../src/geo/options.js';
import { LIMITS } from '../../src/limits.js';
import type { SolverClient } from '../worker/client.js';
import type { Inputs, JobOptions } from '../worker/protocol.js';
import { beyondThePaper, forWorker } from './question.js';
import type { State } from './state.js';
import type { Store } from './store.js';

const CURVE_POINTS = 10;

/**
 * Once a plan settles, works out what goes beside it: the other algorithms' figures, and the curve
 * against k. Any new question stops it, and figures are remembered while the inputs stay the same.
 */
export function workInBackground(store: Store, client: SolverClient, lifetime: AbortSignal): void {
  let figures = new Map<string, number | null>();
  let abort = new AbortController();
  lifetime.addEventListener('abort', () => abort.abort());

  store.watch(
    ({ region, options }) => [region, options.demand, options.existing, options.exclude],
    () => (figures = new Map()),
    lifetime,
  );
  store.watch(
    ({ drawing, options, progress, curve }) => [drawing, options, progress === null, curve.wanted],
    (state) => {
      abort.abort();
      abort = new AbortController();
      if (!state.region) return;
      const { inputs, options } = forWorker(state.region, state.options);
      const summary = state.drawing?.plan.summary;
      const isSettled = summary !== undefined && state.progress === null;
      void fill(inputs, options, state, isSettled, abort.signal);
    },
    lifetime,
  );

  async function fill(
    inputs: Inputs,
    options: JobOptions,
    state: State,
    isSettled: boolean,
    signal: AbortSignal,
  ) {
    const known = figures;
    const algorithms = beyondThePaper(state.options) ? (['optimize'] as const) : CHOICES.algorithm;
    const rows: JobOptions[] = algorithms.map((algorithm) => ({ ...options, algorithm }));
    const { largestK, ks } = curveRange(options.k);
    const curve = state.curve.wanted
      ? ks.map((k) => ({ ...options, k, effort: 'quick' as const }))
      : [];
    const publish = () =>
      store.set({
        comparison: Object.fromEntries(
          rows.map((row) => [row.algorithm, known.get(keyOf(row)) ?? undefined]),
        ),
        curve: {
          wanted: state.curve.wanted,
          largestK,
          points: curve.flatMap((point) => {
            const mean = known.get(keyOf(point));
            return mean == null ? [] : [[point.k, mean]];
          }),
        },
      });

    publish();
    if (!isSettled) return;
    for (const wanted of [...rows, ...curve]) {
      if (known.has(keyOf(wanted))) continue;
      // The plan on show has its own figure, and a k that cannot be planned has none.
      if (rows.includes(wanted) && wanted.algorithm === state.drawing?.plan.summary.algorithm)
        continue;
      const job = { type: 'mean', options: wanted } as const;
      const mean = await client.run(inputs, job, { signal, background: true }).catch(() => null);
      if (signal.aborted) return;
      known.set(keyOf(wanted), mean);
      publish();
    }
  }
}

function keyOf({ k, algorithm, domain, placement, box, seed, effort, pinned }: JobOptions): string {
  const pins = pinned?.features?.map(({ geometry }) => geometry);
  return JSON.stringify([k, algorithm, domain, placement, box, seed, effort, pins]);
}

/** A round range with room beyond k, which stays put while k moves within it. */
function curveRange(k: number): { largestK: number; ks: number[] } {
  const rounds = [10, 100, 1000].flatMap((power) => [power, 2 * power, 5 * power]);
  const largestK = rounds.find((round) => round > k) ?? LIMITS.k;
  const steps = Array.from({ length: CURVE_POINTS }, (_, i) => ((i + 1) * largestK) / CURVE_POINTS);
  return { largestK, ks: steps };
}
