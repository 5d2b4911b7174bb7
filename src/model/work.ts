import { columnAt, keptResidues } from '../phylo/amino-acids.js';

/**
 * The relative cost of fitting a site with k residues: a pass over the tree costs k² a branch above a fixed
 * part, and the number of passes grows with k. The constants are a fit to timings; only ratios matter.
 */
export function siteWork(k: number, tips: number): number {
  return k < 2 ? tips : (tips + 40) * k * (k * k + 12) * 4;
}

/** The cost of each site of an alignment. */
export function workBySite(sequences: readonly string[], minCount: number): number[] {
  return Array.from(sequences[0]!, (_, i) =>
    siteWork(keptResidues(columnAt(sequences, i + 1), minCount).length, sequences.length),
  );
}

/** The cost of a whole gene, for sharing a scan among shards before the settings of the fit are known. */
export function geneWork(sequences: readonly string[]): number {
  return workBySite(sequences, 2).reduce((sum, work) => sum + work, 0);
}
