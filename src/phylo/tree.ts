/**
 * Trees are flat arrays in pre-order: the root is node 0, and every subtree is a contiguous run that starts
 * at its own root. A forward loop meets parents first and a backward loop meets children first, so no walk
 * needs recursion, however deep the tree.
 */
export interface TreeNode {
  /** The parent's index; -1 at the root. */
  parent: number;
}

export interface LabelledNode extends TreeNode {
  /** The length of the branch above this node; 0 at the root. */
  length: number;
  /** Tips have names, and inner nodes do not. */
  name?: string;
  /** The group of this node and of the branch above it, as an index into the list of groups. */
  group: number;
  /** Present where the branch is cut at its midpoint: the group of its upper half. */
  upperGroup?: number;
}

export type LabelledTree = readonly LabelledNode[];

/** In pre-order, a node's first child follows it directly. */
export function isTip(tree: readonly TreeNode[], node: number): boolean {
  return tree[node + 1]?.parent !== node;
}

/** The indices of the tips. Sequences and columns are stored in this order. */
export function tipsOf(tree: readonly TreeNode[]): number[] {
  const tips: number[] = [];
  for (let node = 0; node < tree.length; node++) if (isTip(tree, node)) tips.push(node);
  return tips;
}

export function tipsPerGroup({ tree, groups }: { tree: LabelledTree; groups: readonly string[] }): number[] {
  const sizes = groups.map(() => 0);
  for (const tip of tipsOf(tree)) sizes[tree[tip]!.group]!++;
  return sizes;
}

export function childrenOf(tree: readonly TreeNode[]): number[][] {
  const children = tree.map((): number[] => []);
  for (let node = 1; node < tree.length; node++) children[tree[node]!.parent]!.push(node);
  return children;
}

/** The first node that breaks pre-order, if any. */
export function firstOutOfOrder(tree: readonly TreeNode[]): number | undefined {
  const path = [-1];
  for (let node = 0; node < tree.length; node++) {
    const { parent } = tree[node]!;
    while (path.length > 0 && path[path.length - 1] !== parent) path.pop();
    if (path.length === 0 || (parent === -1 && node > 0)) return node;
    path.push(node);
  }
  return undefined;
}
