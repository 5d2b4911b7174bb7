/** The attributes with which an exported tree says what its names and inner labels cannot. */
export const GROUP_ATTRIBUTES = {
  /** At the root: the groups in their order, joined by `joinGroups`. */
  order: 'phyloshift_groups',
  /** The group of a node, as a prefix or an inner label would give it. */
  node: 'node_group',
  /** Present where the whole branch is in its node's group, though the parent is in another. */
  wholeBranch: 'whole_branch',
} as const;

export function joinGroups(groups: readonly string[]): string {
  return groups.map((group) => group.replaceAll('~', '~0').replaceAll('|', '~1')).join('|');
}

export function splitGroups(text: string): string[] {
  const groups = text.split('|').map((group) => group.replaceAll('~1', '|').replaceAll('~0', '~'));
  return [...new Set(groups.filter(Boolean))];
}

/** The longest of the groups that a name starts with, so that H10_a is in H10 rather than H1. */
export function groupByPrefix(name: string, groups: readonly string[]): string | undefined {
  const plain = (text: string): string => text.replaceAll(' ', '_');
  let longest: string | undefined;
  for (const group of groups) {
    if (group.length > (longest?.length ?? 0) && plain(name.slice(0, group.length)) === plain(group))
      longest = group;
  }
  return longest;
}
