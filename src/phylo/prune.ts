import type { LabelledNode, LabelledTree, TreeNode } from './tree.js';
import { countTipsBelow } from './walk.js';

export interface Branch extends TreeNode {
  length: number;
}

/** What becomes of a node that is left with one child. It stays where removing it would lose information. */
export interface JoinRules<N> {
  /** Whether the branch above `upper` and that above its only child can be one. */
  canJoin(upper: N, child: N): boolean;
  /** Whether the only child of the root can take its place. */
  canBeRoot(child: N): boolean;
}

/** Keeps some tips, at least one, and the paths between them with their lengths. */
export function prune<N extends Branch>(
  tree: readonly N[],
  keeps: (tip: N) => boolean,
  rules: JoinRules<N>,
): N[] {
  const kept = countTipsBelow(tree, (tip) => keeps(tree[tip]!));
  const onlyChild = new Int32Array(tree.length);
  for (let node = 1; node < tree.length; node++) {
    const { parent } = tree[node]!;
    if (kept[node] === kept[parent]) onlyChild[parent] = node;
  }
  let root = 0;
  while (onlyChild[root] && rules.canBeRoot(tree[onlyChild[root]!]!)) root = onlyChild[root]!;

  const pruned: N[] = [{ ...tree[root]!, parent: -1, length: 0 }];
  // A node that is removed hands its children its own parent and its length.
  const place = new Int32Array(tree.length);
  const carried = new Float64Array(tree.length);
  for (let node = root + 1; node < tree.length; node++) {
    if (kept[node] === 0) continue;
    const original = tree[node]!;
    const parent = place[original.parent]!;
    const length = addLengths(carried[original.parent]!, original.length);
    if (onlyChild[node] && rules.canJoin(original, tree[onlyChild[node]!]!)) {
      place[node] = parent;
      carried[node] = length;
    } else place[node] = pruned.push({ ...original, parent, length }) - 1;
  }
  return pruned;
}

/** Adds as decimals do, so that 0.1 + 0.2 is written 0.3, as in a tree that was pruned by hand. */
export function addLengths(a: number, b: number): number {
  return a === 0 || b === 0 ? a + b : Number((a + b).toPrecision(15));
}

/** Prunes so that every point of the remaining paths keeps its group, and the likelihood is that of missing data. */
export function pruneLabelled(tree: LabelledTree, keeps: (tip: LabelledNode) => boolean): LabelledNode[] {
  const isWholly = (node: LabelledNode, group: number): boolean =>
    node.group === group && node.upperGroup === undefined;
  return prune(tree, keeps, {
    canJoin: (upper, child) => isWholly(upper, child.group) && isWholly(child, upper.group),
    canBeRoot: (child) => isWholly(child, 0),
  });
}
