import type { FeatureCollection, Point } from 'geojson';
import { isRecord } from '../../src/geo/features.js';
import { INPUTS, solveSettings } from '../../src/geo/options.js';
import type { FacilityProperties, Plan, Region } from '../../src/geo/types.js';
import type { Inputs, JobOptions } from '../worker/protocol.js';
import {
  ROLES,
  type Answer,
  type Dataset,
  type PlanOptions,
  type Question,
  type Role,
} from './state.js';

/** The question with some options changed. An option set to undefined returns to its default. */
export function withOptions(question: Question, change: Partial<PlanOptions>): Question {
  const options = { ...question.options, ...change, k: change.k ?? question.options.k };
  const chosen = { ...question.chosen };
  for (const name of INPUTS) {
    // A copy, so that an object which the host has changed and passed again counts as new.
    if (isRecord(change[name])) Object.assign(options, { [name]: shallowCopy(change[name]) });
  }
  for (const role of ROLES) if (role in change) delete chosen[role];
  if (!change.algorithm && INPUTS.some((name) => change[name])) delete options.algorithm;
  return { region: question.region, name: question.name, options, chosen };
}

export function withRegion(question: Question, region: Region): Question {
  const options = {
    ...question.options,
    pinned: question.region ? undefined : question.options.pinned,
  };
  return { region: shallowCopy(region), name: nameOf(region), options, chosen: question.chosen };
}

/** People live within the real boundary, so choosing a dataset also goes over to serving that. */
export function withDataset(
  question: Question,
  role: Role,
  dataset: Dataset | undefined,
): Question {
  const { algorithm, domain } = solveSettings(question.options);
  const method = dataset
    ? ({ algorithm: 'optimize', domain: 'boundary' } as const)
    : { algorithm, domain };
  const changed = withOptions(question, { ...method, [role]: undefined });
  return { ...changed, chosen: { ...changed.chosen, [role]: dataset } };
}

export function withWeight(question: Question, weight: string | undefined): Question {
  const { demand } = question.options;
  return {
    ...withOptions(question, { demand: demand && { ...demand, weight } }),
    chosen: question.chosen,
  };
}

/** The question as the worker takes it, with its defaults spelled out. */
export function forWorker(
  region: Region,
  all: PlanOptions,
): { inputs: Inputs; options: JobOptions } {
  const { demand, existing, exclude, onProgress: _, ...options } = all;
  const { algorithm, domain } = solveSettings(all);
  return {
    inputs: { region, demand, existing, exclude },
    options: { ...options, algorithm, domain },
  };
}

/** Why the paper's algorithms cannot answer these options, if they cannot. */
export function beyondThePaper(options: PlanOptions) {
  return INPUTS.find((name) => options[name]);
}

export function newSites({ medians, summary }: Plan): FeatureCollection<Point, FacilityProperties> {
  return { type: 'FeatureCollection', features: medians.features.slice(0, summary.k) };
}

/** Whether someone has moved or pinned a facility, which a new solve could undo. */
export function isEdited({ drawing, options }: Answer): boolean {
  return drawing?.plan.summary.algorithm === null || Boolean(options.pinned);
}

const NAME_FIELDS = [/^name$/i, /^(nom|nombre|nome|naam|title|label|town|city|branch)$/i, /name/i];

/** A feature's name, from the property most likely to hold it. */
export function nameIn(properties: unknown): string | null {
  if (!isRecord(properties)) return null;
  const texts = Object.entries(properties).filter(
    ([, value]) => typeof value === 'string' && value.trim(),
  );
  const found = NAME_FIELDS.flatMap((pattern) => texts.filter(([field]) => pattern.test(field)))[0];
  return found ? String(found[1]) : null;
}

function nameOf(region: Region): string | null {
  if (!isRecord(region)) return null;
  if (region.type === 'Feature') return nameIn(region.properties);
  if (region.type !== 'FeatureCollection' || !Array.isArray(region.features)) return null;
  const names = [
    ...new Set(region.features.flatMap((feature) => nameIn(feature?.properties) ?? [])),
  ];
  const listed = names.length > 3 ? [...names.slice(0, 2), String(names.length - 2)] : names;
  return nameIn(region) ?? (listed.join(' + ') || null);
}

function shallowCopy<T>(value: T): T {
  if (Array.isArray(value)) return [...value] as T;
  return isRecord(value) ? { ...value } : value;
}
