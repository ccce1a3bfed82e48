import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { runTask, type Brief, type Outcome, type Task } from './task.js';

/** Tasks that may be finished, per thread, while an earlier one is still at work. */
const LOOK_AHEAD = 8;

/**
 * Runs tasks on every core and yields their outcomes in order. It keeps only a few tasks ahead of
 * its reader, so memory stays flat however many there are.
 */
export async function* runInThreads(
  brief: Brief,
  count: number,
  taskAt: (position: number) => Task,
  onProgress: (fraction: number) => void,
): AsyncGenerator<Outcome> {
  const waiting: { task: Task; settle(outcome: Outcome): void }[] = [];
  const threads = Array.from(
    { length: Math.min(count, availableParallelism()) },
    () => new Thread(brief, onProgress),
  );
  const idle = [...threads];

  function dispatch(): void {
    while (idle.length > 0 && waiting.length > 0) {
      const [[thread], [{ task, settle }]] = [idle.splice(0, 1), waiting.splice(0, 1)];
      void thread.run(task).then((outcome) => {
        settle(outcome);
        idle.push(thread);
        dispatch();
      });
    }
  }

  const ahead: Promise<Outcome>[] = [];
  try {
    for (let next = 0; next < count || ahead.length > 0;) {
      while (next < count && ahead.length < LOOK_AHEAD * threads.length) {
        ahead.push(new Promise((settle) => waiting.push({ task: taskAt(next++), settle })));
      }
      dispatch();
      yield await ahead.splice(0, 1)[0];
    }
  } finally {
    waiting.length = 0;
    for (const thread of threads) thread.close();
  }
}

/** The other side: what the command's script does when it is started as a thread. */
export function serveTasks(): void {
  const brief: Brief = workerData;
  const post = (message: Outcome | number) => parentPort?.postMessage(message);
  parentPort?.on('message', (task: Task) =>
    post(runTask(brief, task, brief.isBatch ? undefined : post)),
  );
}

/** A thread that dies fails its task, and starts afresh for the next. */
class Thread {
  private worker: Worker | null = null;
  private settle: (outcome: Outcome) => void = () => {};
  private readonly brief: Brief;
  private readonly onProgress: (fraction: number) => void;

  constructor(brief: Brief, onProgress: (fraction: number) => void) {
    this.brief = brief;
    this.onProgress = onProgress;
  }

  run(task: Task): Promise<Outcome> {
    this.worker ??= new Worker(process.argv[1], { workerData: this.brief })
      .on('message', (message: Outcome | number) =>
        typeof message === 'number' ? this.onProgress(message) : this.settle(message),
      )
      .on('error', ({ message }) => {
        this.worker = null;
        this.settle({ error: `internal error: ${message}` });
      });
    this.worker.postMessage(task);
    return new Promise((resolve) => (this.settle = resolve));
  }

  close(): void {
    void this.worker?.terminate();
  }
}
