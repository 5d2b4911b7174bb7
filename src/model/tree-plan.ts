import { childrenOf, tipsOf, type LabelledTree } from '../phylo/tree.js';

/** A stretch of the tree that lies in one group: a whole branch, or half of one that is cut. */
export interface Segment {
  group: number;
  length: number;
  /** The index of this length among those of the group; -1 at the root, which has no branch. */
  span: number;
  /** The segments just below, as indices. */
  children: number[];
  /** The segment just above; -1 at the root. */
  parent: number;
  /** At a tip, its place in a column; otherwise -1. */
  tip: number;
}

/** What the likelihood and the simulator need of a tree, worked out once for all its sites. */
export interface TreePlan {
  groupCount: number;
  tipCount: number;
  /** The tips, and then the rest, with children before parents and the root last. */
  segments: Segment[];
  /** Each group's distinct lengths, ascending. Segments of equal length share their exponentials. */
  lengths: Float64Array[];
}

export function planTree(tree: LabelledTree, groupCount: number): TreePlan {
  const segments = inEvaluationOrder(cutIntoSegments(tree));
  const branches = segments.slice(0, -1);

  const distinct = Array.from({ length: groupCount }, () => new Set<number>());
  for (const { group, length } of branches) distinct[group]!.add(length);
  const lengths = distinct.map((set) => Float64Array.from(set).sort());
  const places = lengths.map((sorted) => new Map(Array.from(sorted, (length, span) => [length, span])));
  for (const segment of branches) segment.span = places[segment.group]!.get(segment.length)!;

  return { groupCount, tipCount: tipsOf(tree).length, segments, lengths };
}

/** Children come before their parents. */
function cutIntoSegments(tree: LabelledTree): Segment[] {
  const segments: Segment[] = [];
  const add = (group: number, length: number, children: number[], tip: number): number =>
    segments.push({ group, length, span: -1, children, parent: -1, tip }) - 1;

  const children = childrenOf(tree);
  const topOf = new Int32Array(tree.length);
  let tipsLeft = tipsOf(tree).length;
  for (let node = tree.length - 1; node >= 0; node--) {
    const { group, upperGroup, length } = tree[node]!;
    const below = children[node]!.map((child) => topOf[child]!);
    const tip = below.length === 0 ? --tipsLeft : -1;
    if (node === 0) add(0, 0, below, tip);
    else if (upperGroup === undefined) topOf[node] = add(group, length, below, tip);
    else topOf[node] = add(upperGroup, length / 2, [add(group, length / 2, below, tip)], -1);
  }
  return segments;
}

/**
 * The kernel is called once for each run of segments in one group, so runs should be long: a segment's stage
 * counts the shifts below it. Within a run, sorting by height puts independent segments side by side, and
 * the processor overlaps their work.
 */
function inEvaluationOrder(segments: Segment[]): Segment[] {
  const stage = new Int32Array(segments.length);
  const height = new Int32Array(segments.length);
  segments.forEach(({ group, children }, i) => {
    for (const child of children) {
      const below = segments[child]!;
      stage[i] = Math.max(stage[i]!, stage[child]! + (below.tip >= 0 || below.group !== group ? 1 : 0));
      height[i] = Math.max(height[i]!, height[child]! + 1);
    }
  });
  const order = Array.from(segments.keys()).sort(
    (a, b) => stage[a]! - stage[b]! || segments[a]!.group - segments[b]!.group || height[a]! - height[b]!,
  );

  const place = new Int32Array(segments.length);
  order.forEach((old, i) => (place[old] = i));
  segments.forEach((segment, i) => {
    for (const child of segment.children) segments[child]!.parent = place[i]!;
    segment.children = segment.children.map((child) => place[child]!);
  });
  return order.map((old) => segments[old]!);
}
