import type { DatasetNode } from '../../documents/schemas/dataset.js';
import { InputError } from '../../errors.js';
import { listWithNearMisses, nameKey } from '../../phylo/names.js';
import { prune } from '../../phylo/prune.js';
import { findMidpoint, findOutgroupBranch, reroot, type MarkedNode } from '../../phylo/root.js';
import type { TreeNode } from '../../phylo/tree.js';
import { count, listOf } from '../../words.js';
import type { Subject } from './statement.js';

const ROUNDING = 1e-9;

/** The outgroup's names as the tree spells them, in the order of the tree. */
export function findOutgroup(
  nodes: readonly DatasetNode[],
  title: string,
  names: readonly string[],
): Set<string> {
  if (names.length === 0) return new Set();
  const tips = nodes.flatMap(({ name }) => name ?? []);
  const known = new Set(tips.map(nameKey));
  const unknown = names.filter((name) => !known.has(nameKey(name)));
  if (unknown.length > 0) {
    throw new InputError(
      `The outgroup is not in ${title}: ${listWithNearMisses(unknown, tips)}`,
      'Give --outgroup the names of tips that have a sequence.',
    );
  }
  const wanted = new Set(names.map(nameKey));
  if (wanted.size === tips.length)
    throw new InputError(`The outgroup is every tip of ${title}.`, 'Name only the tips outside the ingroup.');
  return new Set(tips.filter((tip) => wanted.has(nameKey(tip))));
}

export function branchesAtRoot(tree: readonly TreeNode[]): number {
  return tree.reduce((branches, { parent }) => branches + Number(parent === 0), 0);
}

/** Roots the tree in the middle of the outgroup's branch. A root that is on that branch already stays where it is. */
export function rootAtOutgroup(nodes: MarkedNode[], { title, outgroup }: Subject): MarkedNode[] {
  const tree = withoutStem(nodes);
  const { node, intruders } = findOutgroupBranch(tree, outgroup);
  if (intruders.length > 0) {
    throw new InputError(
      `No branch of ${title} parts the outgroup from the other tips. The smallest clade around it has ${count(intruders.length, 'other tip')}: ${listOf(intruders)}`,
      'Give --outgroup a whole clade, or a single tip.',
    );
  }
  if (tree[node]!.parent === 0 && branchesAtRoot(tree) === 2) return tree;
  return reroot(tree, { node, height: tree[node]!.length / 2 });
}

export function rootAtMidpoint(nodes: MarkedNode[]): MarkedNode[] {
  const tree = withoutStem(nodes);
  const place = findMidpoint(tree);
  const { parent, length } = tree[place.node]!;
  const isThereAlready =
    parent === 0 && branchesAtRoot(tree) === 2 && length - place.height <= ROUNDING * length;
  return isThereAlready ? tree : reroot(tree, place);
}

/** Removes tips, and the nodes with one child that say nothing about groups. */
export function withoutTips(tree: readonly MarkedNode[], leftOut: ReadonlySet<string>): MarkedNode[] {
  return prune(tree, ({ name }) => !leftOut.has(name!), {
    canJoin,
    canBeRoot: (child) => child.nodeGroup === undefined && child.branchGroup === undefined,
  });
}

/** A branch above the first split would become a tip under another root. */
function withoutStem(tree: readonly MarkedNode[]): MarkedNode[] {
  return prune(tree, () => true, { canJoin, canBeRoot: () => true });
}

function canJoin(upper: MarkedNode, child: MarkedNode): boolean {
  return upper.nodeGroup === undefined && upper.branchGroup === child.branchGroup;
}
