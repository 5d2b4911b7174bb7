import type { FailedGene } from '../../documents/types.js';
import { InputError } from '../../errors.js';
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
    try {
      labelTree(entry.load(), labels);
      return [];
    } catch (error) {
      if (isScan && error instanceof InputError) return [failureOf(entry.gene, error)];
      throw error;
    }
  });
  return { genes: genes.length, failures };
}
