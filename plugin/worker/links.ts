import type { Reply, Request } from './protocol.js';
// oxlint-disable-next-line import/default -- Vite makes this export.
import InlineWorker from './worker.js?worker&inline';

/** A connection to an engine, wherever it runs. */
export interface Link {
  send(request: Request): void;
  close(): void;
}

export interface LinkListener {
  reply(reply: Reply): void;
  broke(): void;
}

/** Throws where the browser refuses the worker outright. */
export function workerLink(url: string | URL | undefined, listener: LinkListener): Link {
  const worker = url ? new Worker(url) : new InlineWorker();
  worker.onmessage = ({ data }: MessageEvent<Reply>) => listener.reply(data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    listener.broke();
  };
  return {
    send: (request) => worker.postMessage(request),
    close() {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
    },
  };
}

/** The engine's code is loaded a second time only by the pages that come to need it. */
export function mainThreadLink(listener: LinkListener): Link {
  let open = true;
  const engine = import('./engine.js').then(
    ({ Engine }) => new Engine((reply) => open && listener.reply(reply)),
    () => void (open && listener.broke()),
  );
  return {
    send: (request) => void engine.then((loaded) => loaded?.receive(request)),
    close() {
      open = false;
      void engine.then((loaded) => loaded?.close());
    },
  };
}
