import type { State } from './state.js';

/** Holds the state, which is replaced and never changed in place. */
export class Store {
  state: State;
  private readonly watchers = new Set<() => void>();

  constructor(state: State) {
    this.state = state;
  }

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const watcher of this.watchers) watcher();
  }

  notify(kind: keyof State['notices'], message: string | undefined): void {
    this.set({ notices: { ...this.state.notices, [kind]: message } });
  }

  /** Calls `react` now, and whenever one of the picked values changes, until `signal` aborts. */
  watch(pick: (state: State) => unknown[], react: (state: State) => void, signal: AbortSignal) {
    let last: unknown[] | undefined;
    const watcher = () => {
      const values = pick(this.state);
      if (last?.length === values.length && last.every((value, i) => value === values[i])) return;
      last = values;
      react(this.state);
    };
    this.watchers.add(watcher);
    signal.addEventListener('abort', () => this.watchers.delete(watcher));
    watcher();
  }
}
