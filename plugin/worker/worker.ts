import { Engine } from './engine.js';
import type { Request } from './protocol.js';

const engine = new Engine((reply) => postMessage(reply));
addEventListener('message', ({ data }: MessageEvent<Request>) => engine.receive(data));
