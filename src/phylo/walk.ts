import { isTip, type TreeNode } from './tree.js';

/** Visits each node before and after its subtree, as a recursive walk would. */
export function walk(
  tree: readonly TreeNode[],
  visitor: { enter(node: number): void; leave(node: number): void },
): void {
  for (let node = 0; node < tree.length; node++) {
    visitor.enter(node);
    const nextParent = tree[node + 1]?.parent ?? -1;
    for (let done = node; done !== nextParent; done = tree[done]!.parent) visitor.leave(done);
  }
}

/** For each node, how many tips below it pass a test. */
export function countTipsBelow(
  tree: readonly TreeNode[],
  counts: (tip: number) => boolean = () => true,
): Int32Array {
  const below = new Int32Array(tree.length);
  for (let node = tree.length - 1; node >= 0; node--) {
    if (isTip(tree, node) && counts(node)) below[node] = 1;
    if (node > 0) below[tree[node]!.parent]! += below[node]!;
  }
  return below;
}

/** For each node, the first and the last tip of its clade. The node is their last common ancestor. */
export function outerTips(tree: readonly TreeNode[]): { first: Int32Array; last: Int32Array } {
  const first = new Int32Array(tree.length);
  const last = new Int32Array(tree.length);
  for (let node = tree.length - 1; node >= 0; node--) {
    first[node] = isTip(tree, node) ? node : first[node + 1]!;
    last[node] ||= node;
    if (node > 0) last[tree[node]!.parent] ||= last[node]!;
  }
  return { first, last };
}
