import incompleteGamma from '@stdlib/math-base-special-gammainc';

/** The upper tail of χ², computed directly so that a tiny p does not round to 0. */
export function chiSquareTail(statistic: number, dof: number): number {
  return incompleteGamma(statistic / 2, dof / 2, true, true);
}
