import { pMapIterable } from 'p-map';
import { writeBundle, type GeneFile, type LazyGene } from '../documents/bundle.js';
import type { Bundle, Fits } from '../documents/types.js';
import { workBySite } from '../model/work.js';
import { fitSites, type FitContext } from '../steps/fit-site/fit-sites.js';
import { shareGenes, shareSites, type Shard } from '../steps/fit-site/selection.js';
import type { FitOptions } from '../steps/fit-site/settings.js';
import { slotsOf } from '../steps/fit-site/tasks.js';

/** A gene, and those of its pieces that are to be fitted. */
export interface Assignment {
  gene: LazyGene<'labelled'>;
  pieces: Shard[];
}

/** What one shard of a scan has to fit. */
export function assignGenes({ genes }: GeneFile<'labelled'>, shard: Shard): Assignment[] {
  const stored = genes.filter((gene) => gene.status === 'stored');
  return shareGenes(
    stored.map(({ work = 1 }) => work),
    shard,
  )
    .map((pieces, i) => ({ gene: stored[i]!, pieces }))
    .filter(({ pieces }) => pieces.length > 0);
}

/** Fits one shard of a scan into a bundle. Progress is counted in genes. */
export function fitBundle(
  input: GeneFile<'labelled'>,
  assignments: Assignment[],
  output: string,
  options: Required<FitOptions>,
  { workers, onProgress }: Required<FitContext>,
): Promise<Bundle> {
  function fit({ gene, pieces }: Assignment): Promise<Fits> {
    const labelled = gene.load();
    const shares = shareSites(workBySite(labelled.sequences, options.minCount), pieces[0]!.count);
    const sites = pieces.flatMap(({ index }) => shares[index - 1] ?? []);
    return fitSites(labelled, sites, options, { workers });
  }

  const allGenes = input.genes.map(({ gene }) => gene);
  return writeBundle(output, { holds: 'fits', allGenes }, async (bundle) => {
    for (const gene of input.genes) if (gene.status === 'failed') bundle.fail(gene);
    for await (const fits of pMapIterable(assignments, fit, { concurrency: slotsOf(workers) })) {
      bundle.add(fits);
      onProgress(1);
    }
  });
}
