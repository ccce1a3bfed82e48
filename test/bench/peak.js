import { existsSync, readFileSync } from 'node:fs';

/** This process's peak resident memory. Linux's maxRSS would start from that of its parent. */
export function peakMegabytes() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Math.round((/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024);
}
