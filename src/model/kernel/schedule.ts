import type { TreePlan } from '../tree-plan.js';
import type { Layout } from './layout.js';
import { claimHeap, type Heap } from './modules.js';

/** The addresses of consecutive records that belong to one group. */
export interface Run {
  group: number;
  start: number;
  end: number;
}

/** One column's tree, written into the kernel's memory. The groups' models lie at the start of it. */
export interface Schedule extends Heap {
  spans: Run[];
  tips: Run[];
  inner: Run[];
  /** Vectors of ones, each the second child of a node that has only one. The way up overwrites them. */
  ones: { start: number; end: number };
  /** The address of the root's message. */
  root: number;
}

/**
 * Writes the records that the kernel walks, leaving out subtrees that hold only missing data. `history` is
 * the parsimony state of each segment.
 */
export function writeSchedule(plan: TreePlan, history: Int8Array, layout: Layout): Schedule {
  const { segments, lengths, tipCount, groupCount } = plan;
  const { model, span, branch, tip, inner } = layout;

  // A span of length zero that is never updated makes P the identity, for the root and inside polytomies.
  const identity = groupCount * model.size;
  let free = identity + span.size;
  const spans = lengths.map(({ length }, group): Run => {
    const start = free;
    free += (length + (length % 2)) * span.size;
    return { group, start, end: free };
  });
  const tipsStart = free;
  const innerStart = tipsStart + tipCount * tip.size;
  const onesStart = innerStart + segments.length * inner.size;
  const heap = claimHeap(onesStart + segments.length * layout.states);
  const { doubles, ints } = heap;

  doubles.fill(0, 0, tipsStart / 8);
  for (const { group, start, end } of spans) {
    const sorted = lengths[group]!;
    for (let at = start, i = 0; at < end; at += span.size, i++) {
      const length = sorted[Math.min(i, sorted.length - 1)]!;
      doubles[(at + span.length) >> 3] = doubles[(at + span.freeLength) >> 3] = length;
    }
  }

  const schedule: Schedule = {
    doubles,
    ints,
    spans,
    tips: [],
    inner: [],
    ones: { start: onesStart, end: onesStart },
    root: 0,
  };
  /** Appends a record to the runs, and returns its address. */
  const append = (runs: Run[], first: number, size: number, group: number, spanAddress: number): number => {
    let run = runs[runs.length - 1];
    if (run?.group !== group) runs.push((run = { group, start: run?.end ?? first, end: run?.end ?? first }));
    ints[(run.end + branch.span) >> 2] = spanAddress;
    return (run.end += size) - size;
  };
  const join = (group: number, spanAddress: number, first: number, second: number): number => {
    const at = append(schedule.inner, innerStart, inner.size, group, spanAddress);
    ints[(at + inner.first) >> 2] = first;
    ints[(at + inner.second) >> 2] = second;
    return at + branch.message;
  };
  const newOnes = (): number => (schedule.ones.end += layout.states) - layout.states;

  const messages = new Int32Array(segments.length);
  for (let i = 0; i < segments.length; i++) {
    if (history[i]! < 0) continue;
    const { group, children, span: place } = segments[i]!;
    const spanAddress = place < 0 ? identity : spans[group]!.start + place * span.size;
    if (i < tipCount) {
      const at = append(schedule.tips, tipsStart, tip.size, group, spanAddress);
      ints[(at + tip.row) >> 2] = model.tipRows + history[i]! * (layout.modes + layout.states);
      messages[i] = at + branch.message;
      continue;
    }
    const below = children.length > 2 ? interleave(children, history) : children;
    let first = messages[below[0]!]!;
    for (let c = 1; c < below.length - 1; c++) first = join(group, identity, first, messages[below[c]!]!);
    const second = below.length > 1 ? messages[below[below.length - 1]!]! : 0;
    messages[i] = join(group, spanAddress, first || newOnes(), second || newOnes());
  }
  schedule.root = messages[segments.length - 1]!;
  return schedule;
}

/**
 * The children of a polytomy that hold data, with each residue spread evenly among them. Were a hundred tips
 * of one residue multiplied first, the partial of another would underflow before its own tips could raise it.
 */
function interleave(children: readonly number[], history: Int8Array): number[] {
  const live = children.filter((child) => history[child]! >= 0);
  const totals = new Map<number, number>();
  const ranks = live.map((child) => {
    const rank = totals.get(history[child]!) ?? 0;
    totals.set(history[child]!, rank + 1);
    return rank;
  });
  return live
    .map((child, i) => ({ child, position: (ranks[i]! + 0.5) / totals.get(history[child]!)! }))
    .sort((a, b) => a.position - b.position)
    .map(({ child }) => child);
}
