import type { Objective } from './bfgs.js';
import { MAX_RATE, MIN_FREQUENCY, MIN_RATE } from './bounds.js';
import type { SiteLikelihood } from './likelihood.js';

/** A rate, and k frequencies that all groups share or k for each group in turn. */
export interface Parameters {
  rate: number;
  frequencies: Float64Array;
}

const RATE_RANGE = MAX_RATE - MIN_RATE;

/**
 * The likelihood in coordinates that have no bounds: the rate is its floor plus sin²(x[0]) of its range,
 * and each frequency is its floor plus a share in proportion to x².
 *
 * Most maxima lie on a bound. Logits would put them at infinity, at the end of a plain where a climb stalls.
 * Here a maximum on a bound is an ordinary summit, with a parabola around it. And the ridge that many
 * alternatives follow, on which the rate and a frequency fall to zero in step, is a straight line.
 */
export class Surface implements Objective {
  readonly size: number;
  /** The parameters of the latest evaluation. */
  readonly at: Parameters;
  private readonly byFrequency: Float64Array;

  constructor(
    readonly likelihood: SiteLikelihood,
    readonly profiles: number,
  ) {
    this.size = 1 + profiles * likelihood.k;
    this.at = { rate: 1, frequencies: new Float64Array(this.size - 1) };
    this.byFrequency = new Float64Array(this.size - 1);
  }

  coordinates({ rate, frequencies }: Parameters, x: Float64Array): void {
    x[0] = Math.asin(Math.sqrt(Math.max(0, Math.min(1, (rate - MIN_RATE) / RATE_RANGE))));
    for (let i = 1; i < this.size; i++) x[i] = Math.sqrt(Math.max(0, frequencies[i - 1]! - MIN_FREQUENCY));
  }

  /** Sets `at` to the parameters that x stands for. */
  move(x: Float64Array): Parameters {
    const { k } = this.likelihood;
    const { frequencies } = this.at;
    this.at.rate = MIN_RATE + RATE_RANGE * Math.sin(x[0]!) ** 2;
    for (let start = 0; start < frequencies.length; start += k) {
      let norm = 0;
      for (let i = start; i < start + k; i++) norm += x[i + 1]! * x[i + 1]!;
      const share = (1 - k * MIN_FREQUENCY) / norm;
      for (let i = start; i < start + k; i++) frequencies[i] = MIN_FREQUENCY + share * x[i + 1]! * x[i + 1]!;
    }
    return this.at;
  }

  value(x: Float64Array): number {
    const { rate, frequencies } = this.move(x);
    return this.likelihood.evaluate(rate, frequencies);
  }

  gradient(x: Float64Array, gradient: Float64Array): void {
    const { k } = this.likelihood;
    const { byFrequency } = this;
    gradient[0] =
      (this.likelihood.differentiate(byFrequency) / this.at.rate) * RATE_RANGE * Math.sin(2 * x[0]!);
    for (let start = 0; start < byFrequency.length; start += k) {
      let norm = 0;
      let mean = 0;
      for (let i = start; i < start + k; i++) {
        norm += x[i + 1]! * x[i + 1]!;
        mean += x[i + 1]! * x[i + 1]! * byFrequency[i]!;
      }
      mean /= norm;
      for (let i = start; i < start + k; i++)
        gradient[i + 1] = (2 * x[i + 1]! * (byFrequency[i]! - mean)) / norm;
    }
  }
}
