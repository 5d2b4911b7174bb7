// From a tree as it was written to one with sound names and lengths.
import type { DatasetNode } from '../../documents/schemas/dataset.js';
import { InputError } from '../../errors.js';
import type { ParsedNode, ParsedTree } from '../../formats/parsed.js';
import { excerpt, Problems } from '../../formats/problems.js';
import { nameKey } from '../../phylo/names.js';
import { isTip, tipsOf } from '../../phylo/tree.js';
import { outerTips } from '../../phylo/walk.js';
import { count, withCommas } from '../../words.js';
import { readAnnotations, restoreNames } from './annotations.js';

export interface CheckedTree {
  /** The name of the file, for messages. */
  file: string;
  nodes: DatasetNode[];
  groups?: string[];
  warnings: string[];
}

/** Distance methods give negative lengths that are small beside the longest branch. Larger ones are mistakes. */
const NEGLIGIBLE_SHARE = 0.1;
/** Outside these total lengths, one substitution needs a rate near or past the bounds of 100 and 1e-6. */
const USABLE_LENGTH = { least: 0.01, most: 1e5 };
const GET_LENGTHS =
  'Estimate branch lengths on this topology, for example with: iqtree2 -s ALIGNMENT -te TREE -m WAG';

/** `isSequence` tells a name that ends like a PAML mark from a name with a mark. */
export function checkTree(
  file: string,
  parsed: ParsedTree,
  isSequence: (name: string) => boolean = () => false,
): CheckedTree {
  const written = restoreNames(parsed.nodes, isSequence);
  const tips = tipsOf(written);
  if (tips.length < 2)
    throw new InputError(`The tree in ${file} has only one tip.`, 'Give a tree of two or more.');
  const problems = new Problems(file);
  checkNames(written, tips, problems);
  const negatives = checkLengths(written, problems);
  problems.throwIfAny();

  const { annotations, groups } = readAnnotations(written);
  const nodes = written.map(({ parent, length, name }, node) => ({
    parent,
    length: node === 0 ? 0 : Math.max(0, length!),
    ...(isTip(written, node) && { name: name! }),
    ...annotations[node],
  }));
  const warnings = [...(parsed.warnings ?? []), ...scaleWarning(nodes)];
  if (parsed.treesInFile > 1) {
    const title = parsed.title ? ` (${excerpt(parsed.title)})` : '';
    warnings.push(`The tree file holds ${withCommas(parsed.treesInFile)} trees. The first${title} was used.`);
  }
  if (negatives > 0)
    warnings.push(
      `${count(negatives, 'negative branch length was', 'negative branch lengths were')} set to zero.`,
    );
  return { file, nodes, groups, warnings };
}

function checkNames(nodes: readonly ParsedNode[], tips: number[], problems: Problems): void {
  const seen = new Set<string>();
  for (const tip of tips) {
    const { name, line } = nodes[tip]!;
    if (!name) problems.add(line, 'a tip has no name', 'Name every tip, and remove any stray comma.');
    else if (!seen.has(nameKey(name))) seen.add(nameKey(name));
    else
      problems.add(line, `the tip name ${excerpt(name, 100)} is a duplicate`, 'Give each tip its own name.');
  }
}

/** Returns the number of lengths that are slightly negative. */
function checkLengths(nodes: readonly ParsedNode[], problems: Problems): number {
  const branches = nodes.slice(1);
  if (branches.every(({ length }) => !length)) {
    const zero = branches.some(({ length }) => length === 0);
    problems.add(
      undefined,
      zero ? 'every branch length is zero' : 'the tree has no branch lengths',
      GET_LENGTHS,
    );
    return 0;
  }
  const longest = branches.reduce((most, { length = 0 }) => Math.max(most, length), 0);
  if (!Number.isFinite(longest * nodes.length))
    problems.add(undefined, 'its branch lengths are too large to add up', GET_LENGTHS);
  const { first, last } = outerTips(nodes);
  const nameOf = (tip: number): string => excerpt(nodes[tip]!.name ?? 'an unnamed tip', 100);
  const branch = (node: number): string =>
    `the branch to ${isTip(nodes, node) ? nameOf(node) : `the ancestor of ${nameOf(first[node]!)} and ${nameOf(last[node]!)}`}`;
  let negatives = 0;
  for (let node = 1; node < nodes.length; node++) {
    const { length, line } = nodes[node]!;
    if (length === undefined) problems.add(line, `${branch(node)} has no length`, GET_LENGTHS);
    else if (length < -NEGLIGIBLE_SHARE * longest) {
      problems.add(line, `${branch(node)} has the negative length ${length}`, GET_LENGTHS);
    } else if (length < 0) negatives++;
  }
  return negatives;
}

function scaleWarning(nodes: readonly DatasetNode[]): string[] {
  const total = nodes.reduce((sum, { length }) => sum + length, 0);
  if (total >= USABLE_LENGTH.least && total <= USABLE_LENGTH.most) return [];
  const scale = total > USABLE_LENGTH.most ? 'so long, as in a tree dated in years,' : 'so short';
  return [
    `The branches add up to ${Number(total.toPrecision(3))}. They are ${scale} that fitted rates may be pinned at a bound. Rescale them to about substitutions per site.`,
  ];
}
