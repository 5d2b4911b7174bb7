import type { Dataset } from '../documents/types.js';
import { branchesAtRoot } from '../steps/label/rooting.js';
import { count } from '../words.js';

/** What was read, so that a person can see that it is what they meant to give. */
export function describeDataset({ gene, sequences, tree, settings }: Dataset): string {
  const { geneticCode } = settings;
  const translated =
    geneticCode === undefined ? '' : `, translated from codons with genetic code ${geneticCode}`;
  const length = Number(tree.reduce((sum, node) => sum + node.length, 0).toPrecision(6));
  return `${gene}: ${count(sequences.length, 'sequence')} of ${count(sequences[0]!.length, 'site')}${translated}; tree length ${length}.`;
}

/** Said after validate alone. Once the tree is labelled, it has either been rooted or earned a warning. */
export function describeRoot({ tree }: Dataset): string[] {
  return branchesAtRoot(tree) > 2
    ? ['The tree looks unrooted, and the root matters. label-tree sets it with --outgroup or --midpoint.']
    : [];
}
