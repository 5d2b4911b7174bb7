import type { SiteLikelihood } from './likelihood.js';

/** What the parsimony history of a column says of each group, or of all together. Indexed by group·k + residue. */
export interface Tally {
  /** The tips that show the residue. */
  tips: Float64Array;
  /** The branch length spent in it. */
  dwell: Float64Array;
  /** The changes to it. The root's residue counts as one. */
  gains: Float64Array;
  /** The changes in all groups. */
  changes: number;
}

export function tallyHistory({ plan, history, k }: SiteLikelihood, profiles: number): Tally {
  const vector = (): Float64Array => new Float64Array(profiles * k);
  const tally = { tips: vector(), dwell: vector(), gains: vector(), changes: 0 };
  const { segments } = plan;
  for (let i = 0; i < segments.length; i++) {
    const { group, parent, length, tip } = segments[i]!;
    const to = history[i]!;
    if (to < 0) continue;
    const first = profiles === 1 ? 0 : group * k;
    const from = parent < 0 ? to : history[parent]!;
    if (tip >= 0) tally.tips[first + to]!++;
    tally.dwell[first + from]! += length / 2;
    tally.dwell[first + to]! += length / 2;
    if (parent < 0 || from !== to) tally.gains[first + to]!++;
    if (from !== to) tally.changes++;
  }
  return tally;
}
