import type { FailedGene } from '../../documents/types.js';
import { attempt, InputError } from '../../errors.js';
import { labelTree, type LabelOptions } from '../../steps/label-tree.js';
import { failureOf, findGenes, type InputOptions } from '../genes.js';

export interface GeneCheck {
  genes: number;
  failures: FailedGene[];
}

/** Reads and labels every gene, so that a fault shows now and not after a wait in the queue. */
export function checkGenes(input: InputOptions, labels: LabelOptions): GeneCheck {
  const { isScan, genes } = findGenes(input);
  const failures = genes.flatMap((entry) => {
    const labelled = attempt(() => labelTree(entry.load(), labels));
    if (!(labelled instanceof InputError)) return [];
    if (!isScan) throw labelled;
    return [failureOf(entry.gene, labelled)];
  });
  return { genes: genes.length, failures };
}
