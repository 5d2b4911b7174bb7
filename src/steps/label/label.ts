import type { Dataset, Labelled } from '../../documents/types.js';
import { InputError } from '../../errors.js';
import { pruneLabelled } from '../../phylo/prune.js';
import type { MarkedNode } from '../../phylo/root.js';
import type { LabelledNode } from '../../phylo/tree.js';
import { count, listOf } from '../../words.js';
import { assignGroups, chooseRootGroup, type Labelling } from './assign.js';
import { checkLabelOptions, type LabelOptions } from './options.js';
import { branchesAtRoot, findOutgroup, rootAtMidpoint, rootAtOutgroup, withoutTips } from './rooting.js';
import { readStatement } from './source.js';
import type { Subject } from './statement.js';
import type { TraitTable } from './trait-table.js';

export interface Labels {
  groups: string[];
  tree: LabelledNode[];
  settings: Omit<Labelled['settings'], keyof Dataset['settings']>;
  warnings: string[];
}

/** Reads the stated groups, roots the tree, drops the tips without a group, and labels the other nodes. */
export function label(
  input: Pick<Subject, 'nodes' | 'title' | 'listed'>,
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

/** A group without data would add degrees of freedom and no fit. */
export function requireEveryGroup(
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
