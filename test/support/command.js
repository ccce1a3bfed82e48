import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

/** Runs the built command. `json` gives its output, a value for each line. */
export function runCommand(args, { cwd, input } = {}) {
  const settings = { cwd, input, encoding: 'utf8', maxBuffer: 1e8 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], settings);
  const json = () =>
    stdout
      .trim()
      .split('\n')
      .map((text) => JSON.parse(text));
  return { status, stdout, stderr, json };
}
