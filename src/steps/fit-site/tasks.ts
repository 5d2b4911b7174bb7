// The pieces into which fitting is cut. They are plain data, so they can go to any thread.
import type { TestedSite } from '../../documents/types.js';
import { SiteFitter, type Problem, type Replicate } from './site-fitter.js';

/** A scan has a few genes under way at once, and a thread may be handed a piece of any of them. */
const MAX_FITTERS = 4;

export interface SitesTask {
  /** A `Problem` as JSON: text is far cheaper than a tree of objects to copy between threads. */
  problem: string;
  columns: [site: number, column: string][];
}

export interface ReplicatesTask {
  problem: string;
  site: TestedSite;
  from: number;
  to: number;
  hitsWanted: number;
}

/** Whatever carries out tasks: this thread, or a pool of others. */
export interface Workers {
  /** How many tasks can run at once. */
  readonly threads: number;
  /** Tells of work to come, in the units of `siteWork`. */
  expect(work: number): void;
  fitColumns(task: SitesTask): Promise<TestedSite[]>;
  fitReplicates(task: ReplicatesTask): Promise<(Replicate | null)[]>;
}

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

export const THIS_THREAD: Workers = {
  threads: 1,
  expect: () => undefined,
  fitColumns: (task) => Promise.resolve(fitColumns(task)),
  fitReplicates: (task) => Promise.resolve(fitReplicates(task)),
};

/** How many tasks to have out at once, so that each thread finds its next one waiting. */
export function slotsOf({ threads }: Workers): number {
  return threads === 1 ? 1 : 2 * threads;
}
