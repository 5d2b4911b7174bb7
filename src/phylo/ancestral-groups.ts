// Two ways to give a group to the nodes that have none. `stated` holds a group for each node, or undefined.
import { isTip, type TreeNode } from './tree.js';

type Stated = readonly (number | undefined)[];

/** Sankoff's pass: at `node * groups + g`, the fewest shifts below a node if it is in group g. */
export function fewestShifts(tree: readonly TreeNode[], stated: Stated, groups: number): Float64Array {
  const shifts = new Float64Array(tree.length * groups);
  for (let node = tree.length - 1; node > 0; node--) {
    const own = shifts.subarray(node * groups, (node + 1) * groups);
    const fixed = stated[node];
    if (fixed !== undefined) for (let g = 0; g < groups; g++) if (g !== fixed) own[g] = Infinity;
    const withShift = Math.min(...own) + 1;
    const parent = tree[node]!.parent * groups;
    for (let g = 0; g < groups; g++) shifts[parent + g]! += Math.min(own[g]!, withShift);
  }
  return shifts;
}

/** The labelling with the fewest shifts, given the root's group. A tie takes the parent's group. */
export function byParsimony(tree: readonly TreeNode[], stated: Stated, groups: number): number[] {
  const shifts = fewestShifts(tree, stated, groups);
  const labels = [stated[0] ?? 0];
  for (let node = 1; node < tree.length; node++) {
    const own = shifts.subarray(node * groups, (node + 1) * groups);
    const inherited = labels[tree[node]!.parent]!;
    const fewest = Math.min(...own);
    labels.push(own[inherited]! <= fewest + 1 ? inherited : own.indexOf(fewest));
  }
  return labels;
}

/** A node is in a group if all its children are, and otherwise in the root's. */
export function byPureClades(tree: readonly TreeNode[], stated: Stated): number[] {
  const labels = new Array<number>(tree.length);
  const shared = new Array<number | undefined>(tree.length);
  for (let node = tree.length - 1; node > 0; node--) {
    const { parent } = tree[node]!;
    const inherited = isTip(tree, node) ? stated[parent] : shared[node];
    const label = stated[node] ?? inherited ?? 0;
    labels[node] = label;
    shared[parent] = (shared[parent] ?? label) === label ? label : 0;
  }
  labels[0] = stated[0] ?? 0;
  return labels;
}
