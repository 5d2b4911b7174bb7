import { addLengths } from './prune.js';
import { childrenOf, isTip, type TreeNode } from './tree.js';
import { countTipsBelow } from './walk.js';

/** A node with the groups that the user stated. A new root moves `branchGroup` with its branch. */
export interface MarkedNode extends TreeNode {
  length: number;
  name?: string;
  nodeGroup?: string;
  branchGroup?: string;
}

/** A point on the branch above `node`, at a distance `height` from it. */
export interface RootPlace {
  node: number;
  height: number;
}

/** The same unrooted tree with a root at the given point. An old root with two children is left with one. */
export function reroot(tree: readonly MarkedNode[], { node: below, height }: RootPlace): MarkedNode[] {
  const children = childrenOf(tree);
  const { parent: above, length, branchGroup } = tree[below]!;
  const rooted: MarkedNode[] = [{ parent: -1, length: 0 }];
  const pending = [
    { node: above, from: below, parent: 0, length: Math.max(0, addLengths(length, -height)), branchGroup },
    { node: below, from: above, parent: 0, length: height, branchGroup },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, from, ...branch } = next;
    const original = tree[node]!;
    const parent = rooted.push({ ...original, ...branch }) - 1;
    const neighbours = node === 0 ? children[node]! : [...children[node]!, original.parent];
    for (const neighbour of neighbours.toReversed()) {
      if (neighbour === from) continue;
      const { length, branchGroup } = neighbour === original.parent ? original : tree[neighbour]!;
      pending.push({ node: neighbour, from: node, parent, length, branchGroup });
    }
  }
  return rooted;
}

/**
 * The branch that comes nearest to parting the outgroup from the other tips: of those with the whole outgroup
 * on one side, the one with the fewest other tips there. These are the `intruders`.
 */
export function findOutgroupBranch(
  tree: readonly MarkedNode[],
  outgroup: ReadonlySet<string>,
): { node: number; intruders: string[] } {
  const tips = countTipsBelow(tree);
  const members = countTipsBelow(tree, (tip) => outgroup.has(tree[tip]!.name!));
  let best = { node: 0, size: tips[0]!, isBelow: true };
  for (let node = 1; node < tree.length; node++) {
    const isBelow = members[node] === outgroup.size;
    const size = isBelow ? tips[node]! : tips[0]! - tips[node]!;
    if ((isBelow || members[node] === 0) && size < best.size) best = { node, size, isBelow };
  }
  const inClade = new Uint8Array(tree.length);
  const intruders: string[] = [];
  tree.forEach(({ parent, name }, node) => {
    if (node === best.node || inClade[parent]) inClade[node] = 1;
    if (isTip(tree, node) && Boolean(inClade[node]) === best.isBelow && !outgroup.has(name!))
      intruders.push(name!);
  });
  return { node: best.node, intruders };
}

/** The middle of the longest path between two tips. */
export function findMidpoint(tree: readonly MarkedNode[]): RootPlace {
  const farthest = tree.map((_, node) => ({ tip: node, distance: isTip(tree, node) ? 0 : -Infinity }));
  let longest = { tip: tree.length - 1, top: 0, length: -1 };
  for (let node = tree.length - 1; node > 0; node--) {
    const { parent, length } = tree[node]!;
    const here = { tip: farthest[node]!.tip, distance: farthest[node]!.distance + length };
    const other = farthest[parent]!;
    const deeper = here.distance >= other.distance ? here : other;
    const path = here.distance + other.distance;
    if (path >= longest.length) longest = { tip: deeper.tip, top: parent, length: path };
    farthest[parent] = deeper;
  }
  // The middle lies on the longer arm of the path.
  let node = longest.tip;
  let height = longest.length / 2;
  while (height > tree[node]!.length && tree[node]!.parent !== longest.top) {
    height -= tree[node]!.length;
    node = tree[node]!.parent;
  }
  return { node, height: Math.min(Number(height.toPrecision(15)), tree[node]!.length) };
}
