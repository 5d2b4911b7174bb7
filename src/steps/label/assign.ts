// From the groups that were stated for some nodes of a rooted tree to a group for every branch.
import { byParsimony, byPureClades, fewestShifts } from '../../phylo/ancestral-groups.js';
import type { MarkedNode } from '../../phylo/root.js';
import { isTip, type LabelledNode } from '../../phylo/tree.js';

export type Labelling = 'parsimony' | 'clades';

function statedGroups(tree: readonly MarkedNode[], groups: readonly string[]): (number | undefined)[] {
  return tree.map(({ nodeGroup, branchGroup }) => {
    const group = branchGroup ?? nodeGroup;
    return group === undefined ? undefined : groups.indexOf(group);
  });
}

/** Puts first the root's own group; else the one that needs the fewest shifts; else, of those, the one with most tips. */
export function chooseRootGroup(
  tree: readonly MarkedNode[],
  groups: readonly string[],
): { groups: string[]; rootGroupBy: 'tree' | 'parsimony' | 'size' } {
  const stated = statedGroups(tree, groups);
  const withFirst = (first: number): string[] => [groups[first]!, ...groups.filter((_, g) => g !== first)];
  if (stated[0] !== undefined) return { groups: withFirst(stated[0]), rootGroupBy: 'tree' };
  const shifts = fewestShifts(tree, stated, groups.length);
  const tips = groups.map((_, g) => stated.filter((group, node) => group === g && isTip(tree, node)).length);
  const [best, next] = groups.map((_, g) => g).sort((a, b) => shifts[a]! - shifts[b]! || tips[b]! - tips[a]!);
  return { groups: withFirst(best!), rootGroupBy: shifts[best!] === shifts[next!] ? 'size' : 'parsimony' };
}

export function assignGroups(
  tree: readonly MarkedNode[],
  groups: readonly string[],
  labelling: Labelling,
): LabelledNode[] {
  const stated = statedGroups(tree, groups);
  const labels =
    labelling === 'clades' ? byPureClades(tree, stated) : byParsimony(tree, stated, groups.length);
  return tree.map(({ parent, length, name, branchGroup }, node) => {
    if (node === 0) return { parent, length: 0, group: 0 };
    const group = labels[node]!;
    const isWhole =
      branchGroup !== undefined || (parent === 0 && stated[0] === undefined) || labels[parent] === group;
    return {
      parent,
      length,
      ...(name !== undefined && { name }),
      group,
      ...(!isWhole && { upperGroup: labels[parent]! }),
    };
  });
}
