import { diagonalise } from './jacobi.js';

/** Eigenvalues are kept at least this far apart, relatively, since the gradient divides by their gaps. */
const MIN_GAP = 1e-9;

/**
 * The rate matrix Q[i][j] = S[i][j]·π[j] / μ over k residues, as Q = U·Λ·V.
 *
 * One eigenvalue is 0 and does nothing, so P(t) = I + Σ U[·][j]·expm1(λ[j]·t)·V[j][·] over the other k − 1,
 * which are called modes here. An instance is reused for many frequency vectors, and allocates nothing.
 */
export class RateMatrix {
  readonly frequencies: Float64Array;
  /** flux[i] = π[i]·Σ S[i][j]·π[j] / μ: the share of all substitutions that leave residue i. */
  readonly flux: Float64Array;
  readonly eigenvalues: Float64Array;
  /** right[j·k + i] = U[i][j]. */
  readonly right: Float64Array;
  /** left[j·k + i] = V[j][i]. */
  readonly left: Float64Array;
  mu = 1;

  private readonly roots: Float64Array;
  private readonly symmetric: Float64Array;
  private readonly vectors: Float64Array;
  private readonly order: Int32Array;

  /** `exchangeabilities` is k × k, symmetric, with a zero diagonal. */
  constructor(
    readonly exchangeabilities: Float64Array,
    readonly k: number,
  ) {
    this.frequencies = new Float64Array(k);
    this.flux = new Float64Array(k);
    this.eigenvalues = new Float64Array(k - 1);
    this.right = new Float64Array((k - 1) * k);
    this.left = new Float64Array((k - 1) * k);
    this.roots = new Float64Array(k);
    this.symmetric = new Float64Array(k * k);
    this.vectors = new Float64Array(k * k);
    this.order = new Int32Array(k);
  }

  /** Decomposes Q for the k frequencies that start at `source[offset]`. */
  update(source: Float64Array, offset = 0): this {
    for (let i = 0; i < this.k; i++) {
      this.frequencies[i] = source[offset + i]!;
      this.roots[i] = Math.sqrt(source[offset + i]!);
    }
    this.symmetrise();
    diagonalise(this.symmetric, this.vectors, this.k);
    this.keepModes();
    return this;
  }

  /** Row `from` of P(time). */
  transitions(from: number, time: number, row: Float64Array): void {
    const { k, eigenvalues, right, left } = this;
    row.fill(0);
    row[from] = 1;
    for (let j = 0; j < k - 1; j++) {
      const weight = right[j * k + from]! * Math.expm1(eigenvalues[j]! * time);
      for (let to = 0; to < k; to++) row[to]! += weight * left[j * k + to]!;
    }
  }

  /** Q is reversible, so √π·Q/√π is symmetric. This forms it, times μ. */
  private symmetrise(): void {
    const { k, exchangeabilities, frequencies, flux, roots, symmetric } = this;
    let mu = 0;
    for (let i = 0; i < k; i++) {
      let leaving = 0;
      for (let j = 0; j < k; j++) {
        leaving += exchangeabilities[i * k + j]! * frequencies[j]!;
        symmetric[i * k + j] = exchangeabilities[i * k + j]! * roots[i]! * roots[j]!;
      }
      symmetric[i * k + i] = -leaving;
      flux[i] = frequencies[i]! * leaving;
      mu += flux[i]!;
    }
    for (let i = 0; i < k; i++) flux[i]! /= mu;
    this.mu = mu;
  }

  /** Sorts the eigenvalues downwards, and drops the first, which is 0. */
  private keepModes(): void {
    const { k, symmetric, vectors, order, roots, eigenvalues, right, left } = this;
    for (let i = 0; i < k; i++) {
      let place = i;
      for (; place > 0 && symmetric[order[place - 1]! * (k + 1)]! < symmetric[i * (k + 1)]!; place--) {
        order[place] = order[place - 1]!;
      }
      order[place] = i;
    }
    let ceiling = 0;
    for (let j = 0; j < k - 1; j++) {
      const mode = order[j + 1]!;
      eigenvalues[j] = Math.min(symmetric[mode * (k + 1)]! / this.mu, ceiling);
      ceiling = eigenvalues[j]! * (1 + MIN_GAP);
      for (let i = 0; i < k; i++) {
        right[j * k + i] = vectors[mode * k + i]! / roots[i]!;
        left[j * k + i] = vectors[mode * k + i]! * roots[i]!;
      }
    }
  }
}
