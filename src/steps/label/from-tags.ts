// Groups from tags on branches: HyPhy's {Foreground}, PAML's #1 and $1, and NHX, BEAST or XML attributes.
import type { DatasetNode } from '../../documents/schemas/dataset.js';
import { InputError } from '../../errors.js';
import { GROUP_ATTRIBUTES, groupByPrefix } from '../../phylo/group-attributes.js';
import { listWithNearMisses } from '../../phylo/names.js';
import { compareText, count, listOf } from '../../words.js';
import { attributeOf, type Statement, type Subject } from './statement.js';

const BACKGROUND = 'background';
const MOST_CATEGORIES = 10;
/** FigTree's display settings, and NHX's fields for species, duplications and the like, are used only on request. */
const NOT_FOR_GROUPS = /^!|^(?:S|D|DD|E|T|N|GN|AC|Ev|name|mutations)$/;

/** One way to read tags from a tree. */
export interface Tags {
  /** Absent for HyPhy's tags and PAML's marks. */
  attribute?: string;
  values: Set<string>;
}

/** The tags that give the groups; undefined if the names do. */
export function findTags({ nodes, title, named, listed }: Subject, attribute?: string): Tags | undefined {
  const sources = allTags(nodes);
  const attributes = sources.flatMap((source) => source.attribute ?? []);
  if (attribute !== undefined) {
    const source = sources.find((candidate) => candidate.attribute === attribute);
    if (source) return source;
    throw new InputError(
      `No branch of ${title} has a group in the attribute ${listWithNearMisses([attribute], attributes)}.`,
      attributes.length > 0
        ? `Give --tag-attribute one of ${listOf(attributes)}.`
        : 'Leave out --tag-attribute.',
    );
  }
  const own: (string | undefined)[] = Object.values(GROUP_ATTRIBUTES);
  const foreign = sources.filter(
    (source) => !own.includes(source.attribute) && !NOT_FOR_GROUPS.test(source.attribute ?? ''),
  );
  const plain = foreign.find((source) => source.attribute === undefined);
  let candidates: Tags[];
  if (named) {
    // One name may be that of the untagged branches.
    const absent = ({ values }: Tags): number =>
      named.filter((name) => tagFor(name, values) === undefined).length;
    const fewest = foreign.reduce(
      (least, source) => Math.min(least, absent(source)),
      Math.min(1, named.length - 1),
    );
    candidates = foreign.filter(
      (source) => absent(source) === fewest && !repeatsPrefixes(source, nodes, named),
    );
    const arePrefixes = nodes.some(
      ({ name }) => name !== undefined && groupByPrefix(name, named) !== undefined,
    );
    if (candidates.length === 0) return arePrefixes || listed ? undefined : plain;
  } else candidates = listed ? foreign.filter((source) => source === plain) : foreign.filter(isCategorical);

  const chosen =
    candidates.find((source) => source === plain) ??
    candidates.find((source) => source.attribute === 'group');
  if (chosen || candidates.length <= 1) return chosen ?? candidates[0];
  throw new InputError(
    `Several attributes of ${title} could give the groups: ${listOf(candidates.map((source) => source.attribute!))}.`,
    'Choose one with --tag-attribute.',
  );
}

function allTags(nodes: readonly DatasetNode[]): Tags[] {
  const sources = new Map<string | undefined, Tags>();
  const note = (attribute: string | undefined, value: string): void => {
    if (!sources.has(attribute)) sources.set(attribute, { attribute, values: new Set() });
    sources.get(attribute)!.values.add(value);
  };
  for (const { tag, attributes = {} } of nodes.slice(1)) {
    if (tag !== undefined) note(undefined, tag);
    for (const [key, value] of Object.entries(attributes)) note(key, value);
  }
  return [...sources.values()];
}

/** An attribute of the tips alone that says what their names say. As tags, it would put inner branches in no group. */
function repeatsPrefixes({ attribute }: Tags, nodes: readonly DatasetNode[], groups: string[]): boolean {
  return (
    attribute !== undefined &&
    nodes.every(
      (node) =>
        attributeOf(node, attribute) ===
        (node.name === undefined ? undefined : (groupByPrefix(node.name, groups) ?? '')),
    )
  );
}

/** Whether tags can be taken for groups unasked. Conditions count from 0 or 1; larger numbers are counts or support. */
function isCategorical({ attribute, values }: Tags): boolean {
  if (attribute === undefined) return true;
  if (values.size > MOST_CATEGORIES) return false;
  return ![...values].some((value) => /^-?\d\d+$/.test(value));
}

/** A shell takes # for a comment and $ for a variable, so PAML's #1 may be named as 1. */
function tagFor(name: string, values: ReadonlySet<string>): string | undefined {
  return [name, `#${name.replace(/^\$/, '')}`].find((tag) => values.has(tag));
}

export function fromTags({ nodes, title, named }: Subject, { attribute, values }: Tags): Statement {
  const tagOf = (node: DatasetNode): string | undefined =>
    attribute === undefined ? node.tag : attributeOf(node, attribute);
  const tags = [...values].sort(compareText);
  const groups = named?.map((name) => tagFor(name, values) ?? name) ?? [...tags];
  const unknown = groups.filter((group) => !values.has(group));
  const used = new Set(groups);
  const groupOf = (node: DatasetNode): string | undefined =>
    used.has(tagOf(node) ?? '') ? tagOf(node) : undefined;
  const untagged = nodes.slice(1).filter((node) => groupOf(node) === undefined);
  if (unknown.length > (untagged.length > 0 ? 1 : 0) || unknown.length === groups.length) {
    throw new InputError(
      `No branch of ${title} is tagged ${listWithNearMisses(unknown, tags)}. Its tags are ${listOf(tags)}.`,
      'Leave out --groups, or give it the tags and one name for the untagged branches.',
    );
  }

  const warnings: string[] = [];
  const ignored = tags.filter((tag) => !used.has(tag));
  const background = unknown[0] ?? groups.find((group) => group.toLowerCase() === BACKGROUND) ?? BACKGROUND;
  if (ignored.length > 0)
    warnings.push(`Branches tagged ${listOf(ignored)}, which --groups does not name, are in ${background}.`);
  const backgroundFirst = untagged.length > 0 && (!named || groups.length === 1);
  if (untagged.length > 0 && !backgroundFirst && !used.has(background)) {
    groups.push(background);
    warnings.push(
      `The ${count(untagged.length, 'untagged branch forms', 'untagged branches form')} a further group, ${background}.`,
    );
  }
  if (untagged.length > 0 && untagged.every(({ name }) => name === undefined)) {
    warnings.push(
      `Every tip is tagged, so ${background} has only inner branches. To infer their groups from the tips, use --traits.`,
    );
  }
  const tips = nodes.filter(({ name }) => name !== undefined);
  const byName = tips.map(({ name }) => groupByPrefix(name!, groups));
  const contrary = tips.flatMap((tip, i) => (byName[i] === (groupOf(tip) ?? background) ? [] : tip.name!));
  if (contrary.length > 0 && !byName.includes(undefined)) {
    warnings.push(
      `The groups were taken from the tags, which disagree with the prefixes of ${count(contrary.length, 'tip')}: ${listOf(contrary)}. To go by the prefixes, remove the tags.`,
    );
  }
  const rootTag = named || backgroundFirst ? undefined : groupOf(nodes[0]!);
  const first = backgroundFirst ? background : rootTag;
  return {
    nodes: nodes.map((node, i) => {
      const { parent, length, name } = node;
      return { parent, length, name, branchGroup: i === 0 ? undefined : (groupOf(node) ?? background) };
    }),
    groups: [...new Set(first === undefined ? groups : [first, ...groups])],
    ordered: named !== undefined || first !== undefined,
    leftOut: new Set(),
    settings: {
      groupSource: 'tags',
      ...(attribute !== undefined && { tagAttribute: attribute }),
      ...(first !== undefined && { rootGroupBy: backgroundFirst ? 'untagged' : 'tree' }),
    },
    warnings,
  };
}
