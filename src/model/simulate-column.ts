import { categorical, type Random } from '../stats/random.js';
import { MIN_TIME } from './bounds.js';
import { RateMatrix } from './rate-matrix.js';
import type { Parameters } from './surface.js';
import type { TreePlan } from './tree-plan.js';

/** Draws columns from one site's model, by choosing each segment's residue from a row of its P. */
export class ColumnSimulator {
  private readonly matrices: RateMatrix[];
  private readonly rate: number;
  /** Rows of P by segment and residue, computed when first needed. */
  private readonly rows: Float64Array;
  private readonly known: Uint8Array;

  constructor(
    private readonly plan: TreePlan,
    exchangeabilities: Float64Array,
    private readonly k: number,
    { rate, frequencies }: Parameters,
  ) {
    this.rate = rate;
    this.matrices = plan.lengths.map((_, group) =>
      new RateMatrix(exchangeabilities, k).update(frequencies, (group * k) % frequencies.length),
    );
    this.known = new Uint8Array(plan.segments.length * k);
    this.rows = new Float64Array(this.known.length * k);
  }

  /** The residue at each tip, as an index among the k. */
  draw(random: Random): Int8Array {
    const { k, rows, known } = this;
    const { segments, tipCount } = this.plan;
    const states = new Int8Array(segments.length);
    const tips = new Int8Array(tipCount);
    states[segments.length - 1] = categorical(random, this.matrices[0]!.frequencies, k);
    for (let i = segments.length - 2; i >= 0; i--) {
      const { parent, group, length, tip } = segments[i]!;
      const row = i * k + states[parent]!;
      if (!known[row]) {
        const time = Math.max(this.rate * length, MIN_TIME);
        this.matrices[group]!.transitions(states[parent]!, time, rows.subarray(row * k, (row + 1) * k));
        known[row] = 1;
      }
      states[i] = categorical(random, rows, k, row * k);
      if (tip >= 0) tips[tip] = states[i]!;
    }
    return tips;
  }
}
