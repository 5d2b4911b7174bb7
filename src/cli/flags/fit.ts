import { existsSync } from 'node:fs';
import { Flags, type Interfaces } from '@oclif/core';
import { InputError } from '../../errors.js';
import { parsePamlMatrix } from '../../formats/paml-matrix.js';
import { readTextFile } from '../../formats/text.js';
import { isMatrixName, MATRIX_NAMES, type Matrix } from '../../model/matrix.js';
import { completeOptions, FIT_DEFAULTS, type FitOptions } from '../../steps/fit-site/settings.js';

const helpGroup = 'MODEL';

export const fitFlags = {
  matrix: Flags.string({
    summary: `Exchangeabilities: ${MATRIX_NAMES.join(', ')}, or a PAML .dat file.`,
    default: FIT_DEFAULTS.matrix,
    helpValue: 'NAME|FILE',
    helpGroup,
  }),
  'min-count': Flags.integer({
    summary: 'A residue seen fewer times than this at a site counts as missing data.',
    default: FIT_DEFAULTS.minCount,
    min: 1,
    helpValue: 'N',
    helpGroup,
  }),
  bootstrap: Flags.integer({
    summary: 'Calibrate each p-value with up to N simulated columns; 999 is a good start.',
    min: 0,
    helpValue: 'N',
    helpGroup,
  }),
  seed: Flags.integer({
    summary: 'Seed of the random numbers.',
    default: FIT_DEFAULTS.seed,
    min: 0,
    helpValue: 'N',
    helpGroup,
  }),
  threads: Flags.integer({
    summary: 'Most threads to use. The default is every CPU that the process, or its SLURM job, may use.',
    min: 1,
    helpValue: 'N',
  }),
};

export function fitOptions(flags: Partial<Interfaces.InferredFlags<typeof fitFlags>>): Required<FitOptions> {
  const { matrix = FIT_DEFAULTS.matrix, bootstrap, seed } = flags;
  return completeOptions({ matrix: readMatrix(matrix), minCount: flags['min-count'], bootstrap, seed });
}

export function readMatrix(nameOrPath: string): Matrix {
  const name = nameOrPath.toLowerCase();
  if (isMatrixName(name)) return name;
  if (!existsSync(nameOrPath)) {
    throw new InputError(
      `--matrix ${nameOrPath} is neither a known matrix nor a file.`,
      `Give ${MATRIX_NAMES.join(', ')}, or the path of a PAML .dat file.`,
    );
  }
  return parsePamlMatrix(readTextFile(nameOrPath));
}
