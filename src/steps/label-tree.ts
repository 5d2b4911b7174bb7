import { digestOf } from '../documents/digest.js';
import { header, type Dataset, type Labelled } from '../documents/types.js';
import { InputError } from '../errors.js';
import { parseTree } from '../formats/recognise.js';
import { parseTable, type Row } from '../formats/table.js';
import type { TextFile } from '../formats/text.js';
import { pruneLabelled } from '../phylo/prune.js';
import type { LabelledNode } from '../phylo/tree.js';
import { label, requireEveryGroup, type Labels } from './label/label.js';
import type { LabelOptions } from './label/options.js';
import type { TraitTable } from './label/trait-table.js';
import { checkTree } from './validate/tree.js';

export type { LabelOptions };

/** Roots a gene's tree and gives every branch a group. Tips that have none are left out, with their sequences. */
export function labelTree(dataset: Dataset, options: LabelOptions = {}): Labelled {
  const { gene, speciesTree, reference } = dataset;
  const ownTitle = options.source === undefined ? `the tree of ${gene}` : `the tree in ${options.source}`;
  const title = speciesTree ? 'the species tree' : ownTitle;
  const ownTraits = dataset.traits && { title: `the table of traits of ${gene}`, rows: dataset.traits };
  const labels = label(
    { nodes: speciesTree ?? dataset.tree, title, listed: dataset.treeGroups },
    ownTraits ?? tableOf(options),
    options,
  );

  const names = dataset.tree.flatMap(({ name }) => name ?? []);
  const sequenceOf = new Map(names.map((name, i) => [name, dataset.sequences[i]!]));
  const tree = speciesTree ? restrict(labels, (name) => sequenceOf.has(name), gene) : labels.tree;
  const sequences = tree.flatMap(({ name }) => (name === undefined ? [] : sequenceOf.get(name)!));
  const content = { groups: labels.groups, tree, ...(reference && { reference }), sequences };
  return {
    ...header('labelled'),
    gene,
    inputDigest: digestOf(content),
    warnings: [...dataset.warnings, ...labels.warnings],
    settings: { ...dataset.settings, ...labels.settings },
    ...content,
  };
}

/** Roots and labels a tree that has no alignment. */
export function labelBareTree(file: TextFile, options: LabelOptions = {}): Omit<Labels, 'settings'> {
  const { nodes, groups: listed, warnings } = checkTree(file.name, parseTree(file));
  const labels = label({ nodes, title: file.name, listed }, tableOf(options), options);
  return { groups: labels.groups, tree: labels.tree, warnings: [...warnings, ...labels.warnings] };
}

/** The genes of a scan share one file of traits, which is parsed once. */
const parsedTables = new WeakMap<TextFile, Row[]>();

function tableOf({ traits }: LabelOptions): TraitTable | undefined {
  if (!traits) return undefined;
  if (!parsedTables.has(traits)) parsedTables.set(traits, parseTable(traits));
  return { title: traits.name, rows: parsedTables.get(traits)! };
}

/** The part of the labelled species tree that a gene has sequences for. */
function restrict(
  { tree, groups, settings }: Labels,
  hasSequence: (name: string) => boolean,
  gene: string,
): LabelledNode[] {
  const keeps = ({ name }: LabelledNode): boolean => name !== undefined && hasSequence(name);
  if (tree.filter(keeps).length < 2) {
    throw new InputError(
      `Fewer than two sequences of ${gene} have a group.`,
      'Give its taxa groups, or leave the gene out.',
    );
  }
  const pruned = pruneLabelled(tree, keeps);
  requireEveryGroup(
    pruned,
    groups,
    settings.groupSource === 'tags' ? 'branch' : 'tip',
    `the tree of ${gene}`,
  );
  return pruned;
}
