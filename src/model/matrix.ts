import { AMINO_ACIDS, aminoAcidAt } from '../phylo/amino-acids.js';
import { PUBLISHED } from './published-matrices.js';

export type MatrixName = keyof typeof PUBLISHED;

export const MATRIX_NAMES = Object.keys(PUBLISHED) as MatrixName[];
export const DEFAULT_MATRIX: MatrixName = 'wag-tdg09';

/** The number of pairs of amino acids. */
export const PAIRS = (AMINO_ACIDS.length * (AMINO_ACIDS.length - 1)) / 2;

/**
 * Some matrices give a pair of amino acids an exchangeability of zero. A site that holds only that pair would
 * have no likelihood, so zeros are raised to this share of the mean.
 */
const LEAST_SHARE = 1e-6;

/** A published matrix by name, or the 190 exchangeabilities of a lower triangle in PAML's order. */
export type Matrix = MatrixName | readonly number[];

export function isMatrixName(name: string): name is MatrixName {
  return Object.hasOwn(PUBLISHED, name);
}

export function lowerTriangle(matrix: Matrix): readonly number[] {
  return typeof matrix === 'string' ? PUBLISHED[matrix].trim().split(/\s+/).map(Number) : matrix;
}

/**
 * The square, symmetric matrix over some residues, with a zero diagonal. Its scale cancels in Q, so its largest
 * entry is made 1: then every pair of residues has the very same matrix.
 */
export function exchangeabilitiesOf(triangle: readonly number[], residues: string): Float64Array {
  const k = residues.length;
  const least = (LEAST_SHARE * triangle.reduce((sum, value) => sum + value)) / PAIRS;
  const square = new Float64Array(k * k);
  for (let i = 0; i < k; i++) {
    for (let j = 0; j < i; j++) {
      const row = Math.max(aminoAcidAt(residues, i), aminoAcidAt(residues, j));
      const column = Math.min(aminoAcidAt(residues, i), aminoAcidAt(residues, j));
      square[i * k + j] = square[j * k + i] = Math.max(triangle[(row * (row - 1)) / 2 + column]!, least);
    }
  }
  const largest = Math.max(...square);
  return square.map((value) => value / largest);
}
