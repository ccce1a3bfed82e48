import { createReadStream, statSync } from 'node:fs';
import type { Feature, FeatureCollection } from 'geojson';
import { KMediansError, quote } from '../error.js';
import { MissingCrsError, readFeatures, type ReadResult } from '../files/index.js';
import { readSavedPlan } from '../files/saved-plan.js';
import type { EvaluateOptions } from '../geo/types.js';
import { checkFileSize } from '../limits.js';
import type { Command } from './arguments.js';
import { tell } from './terminal.js';

export interface Inputs {
  regions: Feature[];
  sites?: FeatureCollection;
  options: EvaluateOptions;
}

export async function readInputs(command: Command): Promise<Inputs> {
  const { files, weight, reading } = command;
  const read = (path?: string) =>
    path === undefined ? undefined : readPath(path, { ...reading, layer: undefined });
  const region = await readPath(files.region, reading);
  const sites = await read(files.sites);
  const demand = await read(files.demand);
  const existing = await read(files.existing);
  const saved = sites && readSavedPlan(sites, files.sites ?? '');
  return {
    regions: command.where.reduce(matching, region.features),
    sites: saved?.sites ?? sites,
    options: {
      ...command.options,
      demand: demand && { features: demand, weight },
      existing: existing ?? saved?.options.existing,
      exclude: await read(files.exclude),
    },
  };
}

async function readPath(path: string, options: Command['reading']): Promise<ReadResult> {
  const name = path === '-' ? 'standard input' : path;
  try {
    const result = await readFeatures(await bytesOf(path, name), name, options);
    for (const { message } of result.warnings) tell(`warning: ${message}`);
    return result;
  } catch (error) {
    if (error instanceof MissingCrsError) error.message += ' Here, that is --crs EPSG:N.';
    throw error;
  }
}

async function bytesOf(path: string, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== '-') checkFileSize(name, statSync(path).size);
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      checkFileSize(name, (size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof KMediansError) throw error;
    throw new KMediansError('bad-file', `${name} cannot be read: ${causeOf(error)}.`);
  }
  return Buffer.concat(chunks);
}

/** "no such file or directory", out of "ENOENT: no such file or directory, open 'x'". */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Letter case counts only where some value matches exactly. */
function matching(features: Feature[], [field, value]: [string, string]): Feature[] {
  const fields = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  const known = fields.includes(field) ? field : fields.find((name) => sameWord(name, field));
  if (!known) {
    const advice = fields.length
      ? `The fields are ${fields.map(quote).join(', ')}.`
      : 'It has no fields.';
    throw new KMediansError(
      'bad-option',
      `--where: the region has no field ${quote(field)}. ${advice}`,
    );
  }
  const valueOf = ({ properties }: Feature) => String(properties?.[known] ?? '');
  const exact = features.filter((feature) => valueOf(feature) === value);
  const found = exact.length
    ? exact
    : features.filter((feature) => sameWord(valueOf(feature), value));
  if (found.length > 0) return found;
  const examples = [...new Set(features.map(valueOf))].slice(0, 5).map(quote).join(', ');
  throw new KMediansError(
    'bad-option',
    `--where: no feature's ${quote(known)} is ${quote(value)}. Some values are ${examples}.`,
  );
}

function sameWord(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}
