import { columnAt, keptResidues } from '../phylo/amino-acids.js';

/** The work of a task: long enough to be worth sending to a thread, and short enough to share out evenly. */
export const TASK_WORK = 30_000;

/**
 * The cost of fitting a site with k residues, very roughly in microseconds. The form is a fit to timings, and
 * is used only to share out work: it never affects a result.
 */
export function siteWork(k: number, tips: number): number {
  return k < 2 ? tips / 100 : ((tips + 60) * (k * k + 2 * k)) / 4;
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

/** About how many times its plain cost a gene takes with a bootstrap, of whose sites most stop early. */
export function bootstrapFactor(replicates: number): number {
  return 1 + Math.min(replicates, 50 + replicates / 5);
}
