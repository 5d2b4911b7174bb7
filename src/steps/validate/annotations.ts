// Keeps what could name groups among a tree's labels, tags and attributes, and drops support values and measurements.
import type { DatasetNode } from '../../documents/schemas/dataset.js';
import type { ParsedNode } from '../../formats/parsed.js';
import { GROUP_ATTRIBUTES, splitGroups } from '../../phylo/group-attributes.js';
import { isTip } from '../../phylo/tree.js';
import { compareText } from '../../words.js';

type Annotation = Pick<DatasetNode, 'label' | 'tag' | 'attributes'>;

/** 95, 0.99, 95%, or IQ-TREE's 95.1/100. */
const SUPPORT = /^[-+./]*\d[-+./%\deE]*$/;
const SUPPORT_ATTRIBUTE = /^(?:B|label|posterior|prob|support|bootstrap|confidence)(?![a-z])/i;
const MEASUREMENT = /^\{|^-?\d*[.]\d+(?:e[-+]?\d+)?$|^-?\d+e[-+]?\d+$/i;
/** PAML's manual has marks inside quotes, for the sake of tree viewers: 'rat #1'. */
const QUOTED_MARK = /(?:^| )([#$]\d+)$/;

/** Settles whether text like #1 at the end of a tip's name is part of it. It is if a sequence has that name. */
export function restoreNames(
  nodes: readonly ParsedNode[],
  isSequence: (name: string) => boolean,
): ParsedNode[] {
  const exported = nodes[0]?.attributes?.has(GROUP_ATTRIBUTES.order);
  // Where some names end so, those of tips without a sequence are taken to do the same.
  const namesEndInMarks = nodes.some(({ name, mark }) => name && mark && isSequence(name + mark));
  return nodes.map((node, i) => {
    const { name = '', mark, verbatim } = node;
    const tip = isTip(nodes, i);
    if (tip && verbatim && isSequence(verbatim))
      return { ...node, name: verbatim, tag: undefined, mark: undefined };
    if (
      tip &&
      mark &&
      namesEndInMarks &&
      verbatim?.startsWith(name + mark) &&
      (isSequence(name + mark) || !isSequence(name))
    ) {
      return { ...node, name: name + mark, mark: undefined };
    }
    const quoted = exported ? null : QUOTED_MARK.exec(name);
    if (!quoted || (tip && isSequence(name))) return node;
    return { ...node, name: name.slice(0, quoted.index).trim(), mark: quoted[1] };
  });
}

export function readAnnotations(nodes: readonly ParsedNode[]): {
  annotations: Annotation[];
  groups?: string[];
} {
  const listed = nodes[0]!.attributes?.get(GROUP_ATTRIBUTES.order);
  const groups = listed === undefined ? undefined : splitGroups(listed);
  const useless = uselessAttributes(nodes);
  const cladeMarks: (string | undefined)[] = [];
  const annotations = nodes.map(({ parent, name, tag, mark, attributes }, node) => {
    const annotation: Annotation = {};
    // FigTree saves inner labels as an attribute.
    const label = isTip(nodes, node) ? undefined : (name ?? attributes?.get('label'));
    if (label && (!SUPPORT.test(label) || groups?.includes(label))) annotation.label = label;

    // In PAML, $1 marks a clade with its stem, #1 marks one branch, and 0 is the background.
    cladeMarks[node] = mark?.startsWith('$') ? mark : cladeMarks[parent];
    const markNumber = Number((mark ?? cladeMarks[node])?.slice(1));
    if (tag !== undefined || markNumber > 0) annotation.tag = tag ?? `#${markNumber}`;

    const kept = [...(attributes ?? [])].filter(([key, value]) => value !== '' && !useless.has(key));
    if (kept.length > 0)
      annotation.attributes = Object.fromEntries(kept.sort(([a], [b]) => compareText(a, b)));
    return annotation;
  });
  return { annotations, groups };
}

function uselessAttributes(nodes: readonly ParsedNode[]): Set<string> {
  const useless = new Set<string>([GROUP_ATTRIBUTES.order]);
  for (const { attributes } of nodes) {
    for (const [key, value] of attributes ?? []) {
      if (key !== GROUP_ATTRIBUTES.node && (SUPPORT_ATTRIBUTE.test(key) || MEASUREMENT.test(value)))
        useless.add(key);
    }
  }
  return useless;
}
