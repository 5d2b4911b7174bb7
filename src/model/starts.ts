// Where to start climbing. Each start stands for a way of explaining a column that real columns favour; see
// "The maximiser" in docs/kernel.md.
import type { Search } from './search.js';
import type { Parameters } from './surface.js';
import type { Tally } from './tally.js';

/** How far below the best lnL a start may lie and still be worth a climb. */
const REACH = { fresh: 10, fast: 4, regrouped: 4, boosted: 4, sharpened: 1 };

const FAST_RATE = 70;
const MAX_ROUNDS = 3;

export class Starts {
  /** In proportion to the changes into each residue: changes are rare, and each is a draw from π. */
  private readonly gained: Float64Array;
  /** In proportion to the tips: changes are so frequent that each tip is a draw from π. */
  private readonly observed: Float64Array;
  /** Against the tips: the common residue is inherited and disfavoured, and is being lost. */
  private readonly opposed: Float64Array;

  constructor(
    private readonly tally: Tally,
    private readonly exchangeabilities: Float64Array,
    private readonly k: number,
  ) {
    const { tips, gains } = tally;
    this.gained = this.normalise(gains.map((n, i) => n + (tips[i]! > 0 ? 1 : 0.2)));
    this.observed = this.normalise(tips.map((n) => n + 0.1));
    this.opposed = this.normalise(
      gains.map((n, i) => (n + tips[i]! > 0 ? n + 0.1 : 0.03) / (tips[i]! + 1) ** 0.7),
    );
  }

  /** Tries each explanation in all groups at once. `nested` is the null's maximum, for the alternative. */
  exploreWhole(search: Search, nested?: Parameters): void {
    const observed = this.withRate(this.observed);
    search.explore(this.withRate(this.gained), Infinity);
    search.explore(observed, REACH.fresh);
    if (nested) search.explore(nested, REACH.fresh);
    search.explore({ rate: FAST_RATE, frequencies: this.observed }, REACH.fast);
    search.explore({ rate: Math.min(30, 8 * observed.rate), frequencies: this.observed }, REACH.fast);
    search.explore(this.withRate(this.opposed), REACH.fresh);
  }

  /** Groups may each need another explanation, so this varies the best point a group at a time. */
  exploreByGroup(search: Search): void {
    const { k } = this;
    const nearBest = (): Float64Array => search.best.frequencies.map((frequency) => frequency + 1e-4);
    for (let round = 0, before = -Infinity; round < MAX_ROUNDS && search.best.lnL > before + 0.02; round++) {
      before = search.best.lnL;
      for (let first = 0; first < this.gained.length; first += k) {
        for (const profile of [this.observed, this.gained]) {
          const frequencies = nearBest();
          for (let i = first; i < first + k; i++) frequencies[i] = profile[i]!;
          search.explore(this.withRate(this.normalise(frequencies)), REACH.regrouped);
        }
        if (k > 2) search.explore(this.sharpened(search.best, first), REACH.sharpened);
      }
      for (let i = 0; i < this.gained.length; i++) {
        if (search.best.frequencies[i]! > 0.5) continue;
        const frequencies = nearBest();
        frequencies[i]! += 1.5;
        search.explore(this.withRate(this.normalise(frequencies)), REACH.boosted);
      }
    }
  }

  /** One group's minor residues made rarer. Q is normalised, so they are then also left sooner. */
  private sharpened({ rate, frequencies }: Parameters, first: number): Parameters {
    const isMinor = (i: number): boolean => i >= first && i < first + this.k && frequencies[i]! < 0.5;
    return { rate, frequencies: this.normalise(frequencies.map((f, i) => (isMinor(i) ? f / 5 : f))) };
  }

  private normalise(weights: Float64Array): Float64Array {
    for (let first = 0; first < weights.length; first += this.k) {
      let total = 0;
      for (let i = first; i < first + this.k; i++) total += weights[i]!;
      for (let i = first; i < first + this.k; i++) weights[i]! /= total;
    }
    return weights;
  }

  /** The rate at which these frequencies expect as many changes as parsimony finds, whatever the tree's scale. */
  private withRate(frequencies: Float64Array): Parameters {
    const { k, exchangeabilities, tally } = this;
    let expected = 0;
    for (let first = 0; first < frequencies.length; first += k) {
      let mu = 0;
      let exposure = 0;
      for (let i = 0; i < k; i++) {
        let leaving = 0;
        for (let j = 0; j < k; j++) leaving += exchangeabilities[i * k + j]! * frequencies[first + j]!;
        mu += leaving * frequencies[first + i]!;
        exposure += leaving * tally.dwell[first + i]!;
      }
      expected += exposure / mu;
    }
    return { rate: Math.min(50, Math.max(1e-5, tally.changes / expected)), frequencies };
  }
}
