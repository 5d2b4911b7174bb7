import type { DatasetNode } from '../../documents/schemas/dataset.js';
import type { Labelled } from '../../documents/types.js';
import { GROUP_ATTRIBUTES } from '../../phylo/group-attributes.js';
import type { MarkedNode } from '../../phylo/root.js';
import { count, listOf } from '../../words.js';

/** A tree to label, and what the user asked of it. */
export interface Subject {
  nodes: readonly DatasetNode[];
  /** What messages call the tree. */
  title: string;
  /** The groups that the user named, the root's first. */
  named?: string[];
  /** The groups that an exported tree lists. */
  listed?: string[];
  /** These tips need no group. */
  outgroup: ReadonlySet<string>;
}

/** What one source says about groups, before the tree is rooted and the other nodes are labelled. */
export interface Statement {
  nodes: MarkedNode[];
  groups: string[];
  /** Whether the first group is known to be the root's. If not, the rooted tree decides. */
  ordered: boolean;
  /** Tips that have no group, and leave the tree once it is rooted. */
  leftOut: Set<string>;
  settings: Pick<Labelled['settings'], 'groupSource' | 'traitColumn' | 'tagAttribute' | 'rootGroupBy'>;
  warnings: string[];
}

export function attributeOf({ attributes }: DatasetNode, key: string): string | undefined {
  return attributes && Object.hasOwn(attributes, key) ? attributes[key] : undefined;
}

/** The group that a node's label gives it, or else the attribute of an exported tree. */
export function ownGroup(node: DatasetNode, groups: readonly string[]): string | undefined {
  return [node.label, attributeOf(node, GROUP_ATTRIBUTES.node)].find(
    (name) => name !== undefined && groups.includes(name),
  );
}

/** Marks the tips as `groupOfTip` says, and the inner nodes whose labels are groups. */
export function markNodes(
  nodes: readonly DatasetNode[],
  groups: readonly string[],
  groupOfTip: (name: string, tip: DatasetNode) => string | undefined,
): Pick<Statement, 'nodes' | 'warnings'> {
  const others = new Set<string>();
  let recognised = false;
  const marked = nodes.map((node): MarkedNode => {
    const { parent, length, name } = node;
    const nodeGroup = name === undefined ? ownGroup(node, groups) : groupOfTip(name, node);
    if (name === undefined) {
      const label = node.label ?? attributeOf(node, GROUP_ATTRIBUTES.node);
      if (nodeGroup !== undefined) recognised = true;
      else if (label !== undefined) others.add(label);
    }
    const isWhole = attributeOf(node, GROUP_ATTRIBUTES.wholeBranch) !== undefined;
    return { parent, length, name, nodeGroup, branchGroup: isWhole ? nodeGroup : undefined };
  });
  // Names such as Node12 are no news. Among labels that are groups, or close to one, another may be a slip.
  const lowerCase = groups.map((group) => group.toLowerCase());
  const slips = [...others].filter((label) => recognised || lowerCase.includes(label.toLowerCase()));
  const warning = `Ignored ${count(slips.length, 'inner label that is not a group', 'inner labels that are not groups')}: ${listOf(slips)}.`;
  return { nodes: marked, warnings: slips.length > 0 ? [warning] : [] };
}
