// Carries out tasks, in whichever thread this is.
import type { TestedSite } from '../../documents/types.js';
import { SiteFitter, type Problem, type Replicate } from './site-fitter.js';
import type { ReplicatesTask, SitesTask } from './tasks.js';

/** A scan has a few genes under way at once, and a thread may be handed a piece of any of them. */
const MAX_FITTERS = 4;

const fitters = new Map<string, SiteFitter>();

function fitterFor(problem: string): SiteFitter {
  let fitter = fitters.get(problem);
  if (!fitter) {
    if (fitters.size === MAX_FITTERS) fitters.delete(fitters.keys().next().value!);
    fitter = new SiteFitter(JSON.parse(problem) as Problem);
    fitters.set(problem, fitter);
  }
  return fitter;
}

export function fitColumns({ problem, columns }: SitesTask): TestedSite[] {
  const fitter = fitterFor(problem);
  return columns.map(([site, column]) => fitter.fit(site, column));
}

export function fitReplicates({ problem, site, from, to, hitsWanted }: ReplicatesTask): (Replicate | null)[] {
  return fitterFor(problem).replicates(site, from, to, hitsWanted);
}
