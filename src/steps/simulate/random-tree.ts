import { InputError } from '../../errors.js';
import { coalescentTree } from '../../model/coalescent.js';
import { isTip, type LabelledNode } from '../../phylo/tree.js';
import { countTipsBelow } from '../../phylo/walk.js';
import { randomStream, type Random } from '../../stats/random.js';
import { count } from '../../words.js';
import { requireInteger } from '../fit-site/settings.js';

export interface RandomTreeOptions {
  tips: number;
  /** Separate origins of the groups after the first; by default, one for each. */
  shifts?: number;
  /** The root's group first; `Old` and `New` by default. */
  groups?: string[];
  /** The sum of the branch lengths, in substitutions per site; 10 by default. */
  treeLength?: number;
  seed?: number;
}

export const TREE_DEFAULTS = { groups: ['Old', 'New'], treeLength: 10 };

/** A coalescent tree with clades that have each left the root's group on their own. */
export function randomTree(options: RandomTreeOptions): { groups: string[]; tree: LabelledNode[] } {
  const { groups = TREE_DEFAULTS.groups, treeLength = TREE_DEFAULTS.treeLength, seed = 1 } = options;
  if (groups.length < 2 || new Set(groups).size < groups.length) {
    throw new InputError('A simulation needs two or more different groups.', 'Name them with --groups.');
  }
  const tips = requireInteger('The number of tips', options.tips, 3);
  const shifts = requireInteger(
    'The number of shifts',
    options.shifts ?? groups.length - 1,
    groups.length - 1,
  );
  const random = randomStream(seed, 'tree');
  const tree = coalescentTree(random, tips);
  const origins = chooseClades(tree, shifts, random);

  const scale = treeLength / tree.reduce((sum, { length }) => sum + length, 0);
  let named = 0;
  tree.forEach((node, i) => {
    node.length = Number((node.length * scale).toPrecision(6));
    const origin = origins.get(i);
    if (origin !== undefined) node.group = 1 + (origin % (groups.length - 1));
    else if (i > 0) node.group = tree[node.parent]!.group;
    if (origin !== undefined && node.parent > 0) node.upperGroup = 0;
    if (isTip(tree, i)) node.name = `${groups[node.group]!}_${++named}`;
  });
  return { groups, tree };
}

/**
 * Clades that together hold up to about half the tips, numbered in the order chosen. None is inside another or
 * its sister, which would make two shifts look like one.
 */
function chooseClades(tree: readonly LabelledNode[], wanted: number, random: Random): Map<number, number> {
  const sizes = countTipsBelow(tree);
  const ideal = sizes[0]! / (2 * wanted);
  const misfit = Array.from(sizes, (size) => Math.abs(Math.log(size / ideal)) + random() / 2);

  const chosen = new Map<number, number>();
  const barred = new Uint8Array(tree.length);
  const parents = new Set<number>();
  barred[0] = 1;
  for (const node of Array.from(tree.keys()).sort((a, b) => misfit[a]! - misfit[b]!)) {
    const { parent } = tree[node]!;
    if (barred[node] || parents.has(parent)) continue;
    chosen.set(node, chosen.size);
    if (chosen.size === wanted) return chosen;
    parents.add(parent);
    // In pre-order, a clade of n tips is the 2n − 1 nodes from its root.
    barred.fill(1, node, node + 2 * sizes[node]! - 1);
    for (let above = parent; !barred[above]; above = tree[above]!.parent) barred[above] = 1;
  }
  throw new InputError(
    `This tree of ${count(sizes[0]!, 'tip')} has room for only ${count(chosen.size, 'independent shift')}.`,
    'Ask for fewer --shifts or more --tips.',
  );
}
