// Groups from the prefixes of tips' names and from inner labels, which is also how an exported tree has them.
import { InputError } from '../../errors.js';
import { groupByPrefix } from '../../phylo/group-attributes.js';
import { count, listOf } from '../../words.js';
import { markNodes, ownGroup, type Statement, type Subject } from './statement.js';

const PREFIXES_SUGGESTED = 6;

export function fromNames({ nodes, title, named, listed, outgroup }: Subject): Statement {
  const tips = nodes.flatMap(({ name }) => (name === undefined || outgroup.has(name) ? [] : name));
  const groups = named ?? listed;
  if (!groups) {
    throw new InputError(
      `No groups were given, and ${title} has no branch tags.`,
      `Name the tips' prefixes with --groups, the root's first, or give a table with --traits.${prefixHint(tips)}`,
    );
  }
  const marked = markNodes(
    nodes,
    groups,
    (name, tip) => ownGroup(tip, groups) ?? groupByPrefix(name, groups),
  );
  const ungrouped = marked.nodes.flatMap(({ name, nodeGroup }) =>
    nodeGroup === undefined ? (name ?? []) : [],
  );
  const strays = ungrouped.filter((name) => !outgroup.has(name));
  const hasLabels = marked.nodes.some(({ name, nodeGroup }) => name === undefined && nodeGroup !== undefined);
  if (strays.length === tips.length && hasLabels) {
    marked.warnings.push(
      "No tip's name starts with a group, so each tip takes the group of the node above it.",
    );
  } else if (strays.length > 0) {
    throw new InputError(
      `${count(strays.length, 'tip')} of ${title} ${strays.length === 1 ? 'starts' : 'start'} with none of the groups ${groups.join(', ')}: ${listOf(strays)}`,
      `Name every prefix in --groups, or give the groups in a table with --traits.${prefixHint(tips)}`,
    );
  }
  const byAttribute = nodes.some(
    (node) =>
      node.name !== undefined &&
      ownGroup(node, groups) !== undefined &&
      ownGroup(node, groups) !== groupByPrefix(node.name, groups),
  );
  return {
    ...marked,
    groups,
    ordered: true,
    leftOut: new Set(ungrouped.filter((name) => outgroup.has(name))),
    settings: { groupSource: byAttribute ? 'tags' : 'prefixes', ...(!named && { rootGroupBy: 'tree' }) },
  };
}

function prefixHint(tips: readonly string[]): string {
  const prefixes = [...new Set(tips.map((name) => name.split(/[_ |.-]/, 1)[0]!))].sort();
  return prefixes.length <= PREFIXES_SUGGESTED && prefixes.length < tips.length
    ? ` The names start with ${prefixes.join(', ')}.`
    : '';
}
