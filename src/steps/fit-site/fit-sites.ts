import pMap from 'p-map';
import {
  header,
  type Fits,
  type Labelled,
  type TestedSite,
  type UntestedSite,
} from '../../documents/types.js';
import { bootstrapFactor, siteWork, TASK_WORK } from '../../model/work.js';
import { columnAt, keptResidues } from '../../phylo/amino-acids.js';
import { bootstrapSites } from './bootstrap.js';
import { completeOptions, describeAnalysis, type FitOptions } from './settings.js';
import type { Problem } from './site-fitter.js';
import { slotsOf, THIS_THREAD, type SitesTask, type Workers } from './tasks.js';

export interface FitContext {
  workers?: Workers;
  /** Called with the number of sites that have just been finished. */
  onProgress?: (sites: number) => void;
}

/** Fits the null and the alternative at these sites. */
export async function fitSites(
  labelled: Labelled,
  sites: readonly number[],
  fitOptions: FitOptions = {},
  { workers = THIS_THREAD, onProgress = () => undefined }: FitContext = {},
): Promise<Fits> {
  const options = completeOptions(fitOptions);
  const { gene, groups, tree, sequences } = labelled;
  const problem = JSON.stringify({ gene, groups, tree, ...options } satisfies Problem);

  const untested: UntestedSite[] = [];
  const tasks: SitesTask[] = [];
  let work = 0;
  for (const site of sites) {
    const column = columnAt(sequences, site);
    const residues = keptResidues(column, options.minCount);
    if (residues.length < 2) {
      untested.push({ site, status: residues ? 'conserved' : 'empty', residues, column });
      continue;
    }
    if (work >= tasks.length * TASK_WORK) tasks.push({ problem, columns: [] });
    tasks.at(-1)!.columns.push([site, column]);
    work += siteWork(residues.length, column.length);
  }
  onProgress(untested.length);
  workers.expect(work * bootstrapFactor(options.bootstrap));

  const fit = async (task: SitesTask): Promise<TestedSite[]> => {
    const fitted = await workers.fitColumns(task);
    if (options.bootstrap === 0) onProgress(fitted.length);
    return fitted;
  };
  let tested = (await pMap(tasks, fit, { concurrency: slotsOf(workers) })).flat();
  if (options.bootstrap > 0) {
    tested = await bootstrapSites(tested, problem, options.bootstrap, workers, onProgress);
  }
  return {
    ...header('fits'),
    ...describeAnalysis(labelled, options),
    sites: [...untested, ...tested].sort((a, b) => a.site - b.site),
  };
}
