import type { LabelledTree } from './tree.js';
import { countTipsBelow, outerTips } from './walk.js';

/** A change of group on the branch above a node, with what a person needs to find that clade on the tree. */
export interface Shift {
  node: number;
  from: number;
  to: number;
  tips: number;
  firstTip: string;
  lastTip: string;
}

/** Every change of group, in the order of the tree. */
export function findShifts(tree: LabelledTree): Shift[] {
  const tips = countTipsBelow(tree);
  const { first, last } = outerTips(tree);
  const shifts: Shift[] = [];
  for (let node = 1; node < tree.length; node++) {
    const { parent, group: to, upperGroup } = tree[node]!;
    const from = upperGroup ?? tree[parent]!.group;
    if (from === to) continue;
    const [firstTip, lastTip] = [tree[first[node]!]!.name!, tree[last[node]!]!.name!];
    shifts.push({ node, from, to, tips: tips[node]!, firstTip, lastTip });
  }
  return shifts;
}
