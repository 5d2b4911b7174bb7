import { digestOf } from '../documents/digest.js';
import type { DatasetNode } from '../documents/schemas/dataset.js';
import { header, type Dataset, type Labelled } from '../documents/types.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../formats/limits.js';
import { parseTree } from '../formats/recognise.js';
import { parseTable, type Row } from '../formats/table.js';
import type { TextFile } from '../formats/text.js';
import { pruneLabelled } from '../phylo/prune.js';
import type { MarkedNode } from '../phylo/root.js';
import type { LabelledNode } from '../phylo/tree.js';
import { count, listOf } from '../words.js';
import { assignGroups, chooseRootGroup, type Labelling } from './label/assign.js';
import { fromNames } from './label/from-names.js';
import { findTags, fromTags } from './label/from-tags.js';
import { fromTraits } from './label/from-traits.js';
import {
  branchesAtRoot,
  findOutgroup,
  rootAtMidpoint,
  rootAtOutgroup,
  withoutTips,
} from './label/rooting.js';
import type { Statement, Subject } from './label/statement.js';
import type { TraitTable } from './label/trait-table.js';
import { checkTree } from './validate/tree.js';

export interface LabelOptions {
  /** Prefixes, traits or tags. The first is the root's. */
  groups?: string[];
  /** A table with a row for each tip. A dataset's own table takes its place. */
  traits?: TextFile;
  traitColumn?: string;
  outgroup?: string[];
  midpoint?: boolean;
  /** How inner nodes without a label get a group. The default is parsimony. */
  labelling?: Labelling;
  /** The NHX, BEAST or XML attribute that holds the groups. */
  tagAttribute?: string;
  /** The file that the tree came from, for errors to name. Without it they name the gene. */
  source?: string;
}

interface Labels {
  groups: string[];
  tree: LabelledNode[];
  settings: Omit<Labelled['settings'], keyof Dataset['settings']>;
  warnings: string[];
}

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

/** Refuses options that no tree could satisfy. */
export function checkLabelOptions({ groups = [], outgroup = [], midpoint }: LabelOptions): void {
  if (midpoint && outgroup.length > 0) {
    throw new InputError('--outgroup and --midpoint each choose a root.', 'Give only one of them.');
  }
  const repeated = groups.find((group, i) => groups.indexOf(group) !== i);
  if (repeated !== undefined)
    throw new InputError(`--groups names ${repeated} twice.`, 'Name each group once.');
  if (groups.includes('')) throw new InputError('--groups has an empty name.', 'Give each group a name.');
}

function label(
  input: { nodes: readonly DatasetNode[]; title: string; listed?: string[] },
  traits: TraitTable | undefined,
  options: LabelOptions,
): Labels {
  checkLabelOptions(options);
  const { nodes, title } = input;
  const { labelling = 'parsimony' } = options;
  const outgroup = findOutgroup(nodes, title, options.outgroup ?? []);
  const subject = { ...input, outgroup, named: options.groups?.length ? options.groups : undefined };
  const statement = readStatement(subject, traits, options);
  const { leftOut, warnings } = statement;

  const rooting = outgroup.size > 0 ? 'outgroup' : options.midpoint ? 'midpoint' : 'as-given';
  let rooted = statement.nodes;
  if (rooting === 'outgroup') rooted = rootAtOutgroup(rooted, subject);
  else if (rooting === 'midpoint') rooted = rootAtMidpoint(rooted);
  else if (branchesAtRoot(rooted) > 2) {
    warnings.push(
      `The tree has ${branchesAtRoot(rooted)} branches at its root, so it looks unrooted. The root matters: it sets the direction of every shift. Root it with --outgroup or --midpoint.`,
    );
  }
  const dropped = [...outgroup].filter((name) => leftOut.has(name));
  if (dropped.length > 0)
    warnings.push(
      `Left out ${count(dropped.length, 'outgroup tip')} without a group, after rooting: ${listOf(dropped)}.`,
    );
  if (nodes.filter(({ name }) => name !== undefined && !leftOut.has(name)).length < 2) {
    throw new InputError(`Fewer than two tips of ${title} have a group.`, 'Give the other tips a group.');
  }
  const marked = withoutTips(rooted, leftOut);

  const { groups, ...choice } = statement.ordered
    ? { groups: statement.groups }
    : chooseRootGroup(marked, statement.groups);
  const tree = pruneLabelled(assignGroups(marked, groups, labelling), () => true);
  // A tag may mark inner branches alone, and so may the export of a tagged tree.
  const needed = statement.settings.groupSource === 'tags' || input.listed ? 'branch' : 'tip';
  requireEveryGroup(tree, groups, needed, title);
  return {
    groups,
    tree,
    settings: {
      rooting,
      ...(outgroup.size > 0 && { outgroup: [...outgroup] }),
      ...statement.settings,
      ...choice,
      labelling,
    },
    warnings: [...warnings, ...overriddenChoices(marked, groups, labelling)],
  };
}

function readStatement(subject: Subject, traits: TraitTable | undefined, options: LabelOptions): Statement {
  if (!traits && options.traitColumn !== undefined) {
    throw new InputError(
      '--trait-column names a column, but there is no table.',
      'Give the table with --traits.',
    );
  }
  const tags = traits ? undefined : findTags(subject, options.tagAttribute);
  if (!tags && subject.named?.length === 1) {
    throw new InputError(
      `--groups names only one group for ${subject.title}: ${subject.named.join()}.`,
      "Name at least two, the root's first.",
    );
  }
  const statement = traits
    ? fromTraits(subject, traits, options.traitColumn)
    : tags
      ? fromTags(subject, tags)
      : fromNames(subject);
  const { groups } = statement;
  if (groups.length < 2) {
    throw new InputError(
      `There is only one group in ${subject.title}: ${listOf(groups)}.`,
      'Give at least two groups to compare.',
    );
  }
  if (groups.length > LIMITS.groups) {
    throw new InputError(
      `There are ${count(groups.length, 'group')} in ${subject.title}, and the limit is ${LIMITS.groups}: ${listOf(groups, 5)}.`,
      'Choose a column or attribute of categories, with --trait-column or --tag-attribute.',
    );
  }
  return statement;
}

/** Labels in the tree win over options, which must not pass unnoticed. */
function overriddenChoices(tree: readonly MarkedNode[], groups: string[], labelling: Labelling): string[] {
  const warnings: string[] = [];
  const rootLabel = tree[0]!.nodeGroup;
  if (rootLabel !== undefined && rootLabel !== groups[0]) {
    warnings.push(
      `The root is labelled ${rootLabel}, but takes its frequencies from the first group, ${groups[0]!}. Put ${rootLabel} first in --groups if it is ancestral.`,
    );
  }
  const labelled = tree.filter(
    ({ name, nodeGroup, branchGroup }) => name === undefined && (nodeGroup ?? branchGroup) !== undefined,
  );
  if (labelling === 'clades' && labelled.length > 0) {
    warnings.push(
      `--labelling clades does not apply to the ${count(labelled.length, 'inner node')} that the tree already labels.`,
    );
  }
  return warnings;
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

/** A group without data would add degrees of freedom and no fit. */
function requireEveryGroup(
  tree: LabelledNode[],
  groups: string[],
  part: 'tip' | 'branch',
  title: string,
): void {
  const members = part === 'tip' ? tree.filter(({ name }) => name !== undefined) : tree.slice(1);
  const present = new Set(members.map(({ group }) => groups[group]!));
  const absent = groups.filter((group) => !present.has(group));
  if (absent.length === 0) return;
  throw present.size === 1
    ? new InputError(
        `There is only one group in ${title}: every ${part} is in ${[...present].join()}, and none in ${absent.join(' or ')}.`,
        'Check the names of the groups. At least two must be in the tree.',
      )
    : new InputError(
        `No ${part} of ${title} is in ${absent.join(' or ')}.`,
        'Name only groups that are in the tree.',
      );
}
