import type { Fits, Labelled } from '../documents/types.js';
import { fitSites } from '../steps/fit-site/fit-sites.js';
import { selectSites, type Selection } from '../steps/fit-site/selection.js';
import { completeOptions, type FitOptions } from '../steps/fit-site/settings.js';
import { withWorkers } from './threads.js';

export interface FitSiteOptions extends FitOptions {
  /** A range of sites or a shard; every site by default. */
  select?: Selection;
  /** The most threads to use; by default, every CPU that the process may use. */
  threads?: number;
  /** Called as sites are finished. */
  onProgress?: (finished: number, total: number) => void;
}

/** Fits both models at the selected sites of one gene. */
export async function fitSite(labelled: Labelled, options: FitSiteOptions = {}): Promise<Fits> {
  const settings = completeOptions(options);
  const sites = selectSites(labelled.sequences, settings.minCount, options.select);
  let finished = 0;
  const onProgress = (more: number): void => options.onProgress?.((finished += more), sites.length);
  return withWorkers(options.threads, (workers) =>
    fitSites(labelled, sites, settings, { workers, onProgress }),
  );
}
