import { MIN_TIME } from './bounds.js';
import type { Column } from './column.js';
import { GroupModel } from './kernel/group-model.js';
import { layoutFor, type Layout } from './kernel/layout.js';
import { kernelFor, type Kernel } from './kernel/modules.js';
import { writeSchedule, type Run, type Schedule } from './kernel/schedule.js';
import { parsimonyStates } from './parsimony.js';
import type { TreePlan } from './tree-plan.js';

/** The schedule that is in the kernel's memory, which all the likelihoods of a thread share. */
let resident: Schedule | undefined;

/**
 * The log-likelihood of one column and its gradient, computed by the WebAssembly kernel.
 * test/support/plain-likelihood.ts states the same function plainly, and docs/kernel.md explains this one.
 */
export class SiteLikelihood {
  readonly k: number;
  /** The parsimony state of each segment of the plan. */
  readonly history: Int8Array;

  private readonly layout: Layout;
  private readonly kernel: Kernel;
  private readonly models: GroupModel[];
  private readonly rootTerm: Float64Array;
  private schedule: Schedule;

  // What the latest evaluation left for the gradient.
  private rate = 1;
  private shared = true;
  private scaledLikelihood = 1;

  /** `exchangeabilities` is k × k, over the column's residues. */
  constructor(
    readonly plan: TreePlan,
    column: Column,
    exchangeabilities: Float64Array,
  ) {
    this.k = column.k;
    this.history = parsimonyStates(plan, column);
    this.layout = layoutFor(column.k);
    this.kernel = kernelFor(column.k);
    this.models = plan.lengths.map(
      (_, group) => new GroupModel(exchangeabilities, this.layout, group * this.layout.model.size),
    );
    this.rootTerm = new Float64Array(column.k);
    this.schedule = resident = writeSchedule(plan, this.history, this.layout);
  }

  /** lnL. `frequencies` holds k values that all groups share, or k for each group in turn. */
  evaluate(rate: number, frequencies: Float64Array): number {
    if (resident !== this.schedule)
      this.schedule = resident = writeSchedule(this.plan, this.history, this.layout);
    const { k, kernel, schedule } = this;
    const { doubles, ones } = schedule;
    this.rate = rate;
    this.shared = frequencies.length === k;

    for (let g = 0; g * k < frequencies.length; g++) this.models[g]!.write(doubles, frequencies, g * k);
    for (const spans of schedule.spans) {
      this.floorLengths(spans);
      const { eigenvalues } = this.modelOf(spans).matrix;
      for (let j = 0; j < k - 1; j++) kernel.decays(rate * eigenvalues[j]!, spans.start, spans.end, 8 * j);
    }
    if (ones.end > ones.start) doubles.fill(1, ones.start >> 3, ones.end >> 3);

    let exponent = 0;
    for (const run of schedule.tips) kernel.downTips(this.modelOf(run).address, run.start, run.end);
    for (const run of schedule.inner)
      exponent += kernel.downInner(this.modelOf(run).address, run.start, run.end);

    let likelihood = 0;
    for (let s = 0; s < k; s++) likelihood += frequencies[s]! * doubles[(schedule.root >> 3) + s]!;
    this.scaledLikelihood = likelihood;
    return likelihood > 0 ? Math.log(likelihood) + exponent * Math.LN2 : -Infinity;
  }

  /**
   * The gradient at the point just evaluated, once: writes ∂lnL/∂π for each frequency, taken as free of the
   * others, and returns ∂lnL/∂ln(rate).
   */
  differentiate(gradient: Float64Array): number {
    const { k, kernel, schedule, models, rate } = this;
    const { doubles, inner } = schedule;
    const used = this.shared ? 1 : models.length;
    const root = schedule.root >> 3;

    const { frequencies } = models[0]!.matrix;
    for (let s = 0; s < k; s++) {
      this.rootTerm[s] = doubles[root + s]! / this.scaledLikelihood;
      doubles[root + s] = frequencies[s]! / this.scaledLikelihood;
    }
    for (let g = 0; g < used; g++) models[g]!.clearSums(doubles);
    for (let r = inner.length - 1; r >= 0; r--) {
      kernel.upInner(this.modelOf(inner[r]!).address, inner[r]!.start, inner[r]!.end);
    }
    for (const run of schedule.tips) kernel.upTips(this.modelOf(run).address, run.start, run.end);

    let byRate = 0;
    for (let g = 0; g < used; g++) {
      models[g]!.frequencyGradient(doubles, rate, gradient, g * k);
      byRate += models[g]!.rateGradient(doubles, rate);
    }
    for (let s = 0; s < k; s++) gradient[s]! += this.rootTerm[s]!;
    return byRate;
  }

  private modelOf({ group }: Run): GroupModel {
    return this.models[this.shared ? 0 : group]!;
  }

  /** Lengthens the spans whose time would fall below the floor, and restores those that no longer would. */
  private floorLengths({ group, start, end }: Run): void {
    const { doubles } = this.schedule;
    const { span } = this.layout;
    const lengths = this.plan.lengths[group]!;
    const least = MIN_TIME / this.rate;
    for (let at = start, i = 0; at < end; at += span.size, i++) {
      const length = lengths[Math.min(i, lengths.length - 1)]!;
      if (length >= least && doubles[(at + span.freeLength) >> 3] === length) return;
      doubles[(at + span.length) >> 3] = Math.max(length, least);
      doubles[(at + span.freeLength) >> 3] = length >= least ? length : 0;
    }
  }
}
