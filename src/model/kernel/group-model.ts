import { RateMatrix } from '../rate-matrix.js';
import type { Layout } from './layout.js';

/** One rate matrix in the kernel's memory: writes its eigenvectors there, and reads its gradient back. */
export class GroupModel {
  readonly matrix: RateMatrix;
  private readonly product: Float64Array;

  constructor(
    exchangeabilities: Float64Array,
    private readonly layout: Layout,
    readonly address: number,
  ) {
    this.matrix = new RateMatrix(exchangeabilities, layout.k);
    this.product = new Float64Array(layout.k * layout.k);
  }

  write(doubles: Float64Array, frequencies: Float64Array, offset: number): void {
    const { k, right, left } = this.matrix.update(frequencies, offset);
    const { model } = this.layout;
    const states = this.layout.states >> 3;
    const modes = this.layout.modes >> 3;
    const rightByMode = (this.address + model.rightByMode) >> 3;
    const leftByMode = (this.address + model.leftByMode) >> 3;
    const rightByState = (this.address + model.rightByState) >> 3;
    const tipRows = (this.address + model.tipRows) >> 3;
    for (let s = 0; s < k; s++) {
      const tipRow = tipRows + s * (modes + states);
      doubles[tipRow + modes + s] = 1;
      for (let j = 0; j < k - 1; j++) {
        doubles[rightByMode + j * states + s] = doubles[rightByState + s * modes + j] = right[j * k + s]!;
        doubles[leftByMode + j * states + s] = doubles[tipRow + j] = left[j * k + s]!;
      }
    }
  }

  clearSums(doubles: Float64Array): void {
    const { crossSums, size } = this.layout.model;
    for (let i = (this.address + crossSums) >> 3; i < (this.address + size) >> 3; i++) doubles[i] = 0;
  }

  /** This model's part of ∂lnL/∂ln(rate), after the way up. */
  rateGradient(doubles: Float64Array, rate: number): number {
    return rate * this.sumOverModes(doubles, this.layout.model.rateSums);
  }

  /** Writes ∂lnL/∂π, without the root's term, to the k places from `gradient[offset]`. */
  frequencyGradient(doubles: Float64Array, rate: number, gradient: Float64Array, offset: number): void {
    const { k, exchangeabilities, frequencies, flux, mu, right } = this.matrix;
    const product = this.leftTimesSums(doubles, rate);
    // Raising a frequency changes μ, and so stretches every branch of the group.
    const stretch = rate * this.sumOverModes(doubles, this.layout.model.lengthSums);
    for (let q = 0; q < k; q++) gradient[offset + q] = (-2 * flux[q]! * stretch) / frequencies[q]!;

    for (let p = 0; p < k; p++) {
      for (let q = 0; q < k; q++) {
        // M[p][q] − M[p][p], where M = Vᵀ·G·Uᵀ is ∂lnL/∂Q.
        let difference = 0;
        for (let j = 0; j < k - 1; j++)
          difference += product[p * k + j]! * (right[j * k + q]! - right[j * k + p]!);
        gradient[offset + q]! += (exchangeabilities[p * k + q]! * difference) / mu;
      }
    }
  }

  /** Vᵀ·G, where G is ∂lnL/∂Q in the eigenbasis. The stationary row of V is π. */
  private leftTimesSums(doubles: Float64Array, rate: number): Float64Array {
    const { k, eigenvalues, frequencies, left } = this.matrix;
    const { product } = this;
    const modes = this.layout.modes >> 3;
    const crossSums = (this.address + this.layout.model.crossSums) >> 3;
    const lengthSums = (this.address + this.layout.model.lengthSums) >> 3;
    for (let j = 0; j < k - 1; j++) {
      const stationary = doubles[crossSums + (k - 1) * modes + j]! / -eigenvalues[j]!;
      for (let p = 0; p < k; p++) product[p * k + j] = frequencies[p]! * stationary;
      for (let i = 0; i < k - 1; i++) {
        const g =
          i === j
            ? rate * doubles[lengthSums + j]!
            : doubles[crossSums + i * modes + j]! / (eigenvalues[i]! - eigenvalues[j]!);
        for (let p = 0; p < k; p++) product[p * k + j]! += left[i * k + p]! * g;
      }
    }
    return product;
  }

  private sumOverModes(doubles: Float64Array, sums: number): number {
    const { eigenvalues } = this.matrix;
    let sum = 0;
    for (let j = 0; j < eigenvalues.length; j++)
      sum += eigenvalues[j]! * doubles[((this.address + sums) >> 3) + j]!;
    return sum;
  }
}
