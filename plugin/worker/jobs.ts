import { evaluateSettings, solveSettings } from '../../src/geo/options.js';
import { drawUp, meanDistance } from '../../src/geo/plan.js';
import { chooseSites, takeSites } from '../../src/geo/planning.js';
import { pointsOf } from '../../src/geo/sites.js';
import { openStudy, type Study } from '../../src/geo/study.js';
import { readTerritory, type Territory } from '../../src/geo/territory.js';
import type { Domain } from '../../src/geo/types.js';
import { areaOf } from '../../src/geometry/ring.js';
import { Voronoi } from '../../src/geometry/voronoi.js';
import type { Work } from '../../src/solver/work.js';
import { chooseHues } from './hues.js';
import type { Inputs, Job, Results } from './protocol.js';

export function* perform(job: Job, inputs: Inputs): Work<Results[Job['type']]> {
  const settings = (job.type === 'evaluate' ? evaluateSettings : solveSettings)(job.options);
  const study = yield* studyOf(inputs, settings.domain);
  const choice =
    job.type === 'evaluate'
      ? takeSites(study, job.sites)
      : yield* chooseSites(study, settings, job.options.pinned);
  if (job.type === 'mean') return meanDistance(study, choice.sites);

  const { extent, land } = study.territory;
  const sites = [...choice.sites, ...study.existing];
  const voronoi = new Voronoi(land.box).update(pointsOf(sites));
  return {
    plan: drawUp(study, choice, settings),
    hues: chooseHues(voronoi, sites.length, job.type === 'evaluate' ? job.hues : []),
    extent,
    regionKm2: areaOf(land.shape) / 1e6,
  };
}

// Reading the inputs is most of the work of a small plan, so it is kept for as long as they are.
const territories = new WeakMap<object, Territory>();
const studies = new WeakMap<Inputs, Partial<Record<Domain, Study>>>();

function* studyOf(inputs: Inputs, domain: Domain): Work<Study> {
  const territory = territories.get(inputs.region) ?? readTerritory(inputs.region);
  territories.set(inputs.region, territory);
  yield;
  const known = studies.get(inputs) ?? {};
  studies.set(inputs, known);
  return (known[domain] ??= openStudy(territory, domain, inputs));
}
