import { Flags, type Interfaces } from '@oclif/core';
import { METHODS } from '../../stats/corrections.js';
import { FDR_DEFAULTS, type FdrOptions } from '../../steps/fdr.js';
import { numberFlag } from './number.js';

const helpGroup = 'CORRECTION';

export const correctionFlags = {
  method: Flags.option({ options: METHODS })({
    summary: "Benjamini–Hochberg, Benjamini–Yekutieli, Holm, or TdG09's rule without the step-up.",
    default: FDR_DEFAULTS.method,
    helpGroup,
  }),
  alpha: numberFlag({
    summary: 'A site is significant when its q is at most this.',
    default: FDR_DEFAULTS.alpha,
    above: 0,
    max: 1,
    helpValue: 'LEVEL',
    helpGroup,
  }),
};

export function correctionOptions(
  flags: Partial<Interfaces.InferredFlags<typeof correctionFlags>>,
): FdrOptions {
  return { method: flags.method, alpha: flags.alpha };
}
