// The pieces into which fitting is cut. They are plain data, so they can go to any thread.
import type { TestedSite } from '../../documents/types.js';
import type { Replicate } from './site-fitter.js';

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

/** The model is loaded with the first task, since a job may have only conserved sites or leave all to threads. */
export const THIS_THREAD: Workers = {
  threads: 1,
  expect: () => undefined,
  fitColumns: async (task) => (await import('./perform.js')).fitColumns(task),
  fitReplicates: async (task) => (await import('./perform.js')).fitReplicates(task),
};

/** How many tasks to have out at once, so that each thread finds its next one waiting. */
export function slotsOf({ threads }: Workers): number {
  return threads === 1 ? 1 : 2 * threads;
}
