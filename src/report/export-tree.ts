// Labelled trees for other programs, and for editing: label-tree reads each export back as the same tree.
import { formatNewick } from '../formats/newick.js';
import { formatNexusTree } from '../formats/nexus.js';
import type { ParsedNode } from '../formats/parsed.js';
import { formatPhyloXml } from '../formats/phyloxml.js';
import { quoteIfNeeded } from '../formats/scanner.js';
import { GROUP_ATTRIBUTES, groupByPrefix, joinGroups } from '../phylo/group-attributes.js';
import { isTip, type LabelledTree } from '../phylo/tree.js';
import { groupColour } from './figures/palette.js';

export type TreeFormat = 'newick' | 'nexus' | 'phyloxml';

interface GroupedTree {
  groups: readonly string[];
  tree: LabelledTree;
}

export function exportTree(labelled: GroupedTree, format: TreeFormat): string {
  const nodes = annotate(labelled, format);
  if (format === 'newick') return `${formatNewick(nodes)}\n`;
  return format === 'nexus' ? formatNexusTree(nodes) : formatPhyloXml(nodes);
}

/** Names, lengths and inner labels alone, as TdG09 writes its tree. */
export function plainNewick(labelled: GroupedTree): string {
  // ape keeps the quotes as part of a name, so they are used only where Newick cannot do without.
  const quote = (name: string): string => (/[\s()[\]':;,]/.test(name) ? quoteIfNeeded(name) : name);
  return formatNewick(withLabels(labelled), 'nhx', quote);
}

function withLabels({ groups, tree }: GroupedTree): ParsedNode[] {
  // The root had a label only if one of its branches is cut.
  const rootGroup = tree.find(
    ({ parent, upperGroup }) => parent === 0 && upperGroup !== undefined,
  )?.upperGroup;
  return tree.map(({ parent, length, name, group }, node) => {
    if (node === 0) return { parent, name: rootGroup === undefined ? undefined : groups[rootGroup] };
    return { parent, length, name: isTip(tree, node) ? name : groups[group] };
  });
}

function annotate({ groups, tree }: GroupedTree, format: TreeFormat): ParsedNode[] {
  const labelled = withLabels({ groups, tree });
  return labelled.map((node, i) => {
    const { group, upperGroup, parent } = tree[i]!;
    const tip = isTip(tree, i);
    const groupName = tip ? groups[group] : node.name;
    const above = labelled[parent]?.name;
    const attributes = new Map<string, string>();
    if (i === 0) attributes.set(GROUP_ATTRIBUTES.order, joinGroups(groups));
    // FigTree asks what inner labels mean on opening a file, and can colour only by attributes.
    const needsAttribute = format === 'nexus' || (tip && groupByPrefix(node.name!, groups) !== groupName);
    if (needsAttribute && groupName !== undefined) attributes.set(GROUP_ATTRIBUTES.node, groupName);
    if (above !== undefined && above !== groupName && upperGroup === undefined) {
      attributes.set(GROUP_ATTRIBUTES.wholeBranch, 'yes');
    }
    if (format !== 'newick') attributes.set('!color', groupColour(group));
    return { ...node, name: format === 'nexus' && !tip ? undefined : node.name, attributes };
  });
}
