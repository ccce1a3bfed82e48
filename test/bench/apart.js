import { execFileSync } from 'node:child_process';
import { peakMegabytes } from './peak.js';
import { clocked, timed } from './report.js';
import { WORKLOADS } from './workloads.js';

/** A workload's warm time and peak memory, from a process that does nothing else. */
export function measureApart(...workload) {
  const command = [process.argv[1], '--workload', JSON.stringify(workload)];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
}

/** Memory is the peak after the input and one run. Then come up to 3 s of warming up. */
export function runWorkload([name, ...parameters]) {
  const run = WORKLOADS[name](...parameters);
  const first = clocked(run).ms;
  const megabytes = peakMegabytes();
  const runs = Math.max(1, Math.min(41, Math.floor(4000 / first)));
  console.log(JSON.stringify({ ms: timed(run, runs, Math.floor(0.75 * runs)), megabytes }));
}
