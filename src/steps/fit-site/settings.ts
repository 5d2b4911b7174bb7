import { digestOf } from '../../documents/digest.js';
import type { Fits, Labelled } from '../../documents/types.js';
import { InputError } from '../../errors.js';
import {
  DEFAULT_MATRIX,
  isMatrixName,
  lowerTriangle,
  MATRIX_NAMES,
  PAIRS,
  type Matrix,
} from '../../model/matrix.js';

export interface FitOptions {
  /** The exchangeabilities; `wag-tdg09` by default. */
  matrix?: Matrix;
  /** A residue seen fewer times than this at a site is missing data; 2 by default. */
  minCount?: number;
  /** The most bootstrap replicates at a site; none by default. */
  bootstrap?: number;
  /** Seeds the bootstrap; 1 by default. */
  seed?: number;
}

export const FIT_DEFAULTS = { matrix: DEFAULT_MATRIX, minCount: 2, bootstrap: 0, seed: 1 };

export function requireInteger(name: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${name} cannot be ${value}.`, `Give a whole number of at least ${least}.`);
}

function requireMatrix(matrix: Matrix): Matrix {
  const sound =
    typeof matrix === 'string'
      ? isMatrixName(matrix)
      : matrix.length === PAIRS && matrix.every((x) => x >= 0 && x < Infinity) && matrix.some((x) => x > 0);
  if (sound) return matrix;
  throw new InputError(
    'The matrix is not valid.',
    `Give ${MATRIX_NAMES.join(', ')} or ${PAIRS} exchangeabilities.`,
  );
}

/** The options, checked, with their defaults. */
export function completeOptions(options: FitOptions): Required<FitOptions> {
  return {
    matrix: requireMatrix(options.matrix ?? FIT_DEFAULTS.matrix),
    minCount: requireInteger('minCount', options.minCount ?? FIT_DEFAULTS.minCount, 1),
    bootstrap: requireInteger('bootstrap', options.bootstrap ?? FIT_DEFAULTS.bootstrap, 0),
    seed: requireInteger('seed', options.seed ?? FIT_DEFAULTS.seed, 0),
  };
}

/** What all the shards of one analysis have in common. */
export type Analysis = Omit<Fits, 'kind' | 'formatVersion' | 'programVersion' | 'sites'>;

export function describeAnalysis(labelled: Labelled, options: Required<FitOptions>): Analysis {
  const { gene, warnings, groups, tree, sequences, reference } = labelled;
  const { matrix, minCount, bootstrap, seed } = options;
  return {
    gene,
    // The same as the labelled file's own, unless that was edited.
    inputDigest: digestOf({ groups, tree, reference, sequences }),
    warnings,
    settings: {
      ...labelled.settings,
      matrix: typeof matrix === 'string' ? matrix : 'custom',
      matrixDigest: digestOf(lowerTriangle(matrix)),
      minCount,
      bootstrap,
      ...(bootstrap > 0 && { seed }),
    },
    groups,
    tree,
    ...(reference && { reference }),
    siteCount: sequences[0]!.length,
  };
}
