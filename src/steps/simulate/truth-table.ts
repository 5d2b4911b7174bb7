import { AMINO_ACIDS } from '../../phylo/amino-acids.js';
import { toCsv } from '../../report/tables.js';
import type { SiteModel } from './site-models.js';

/** truth.csv: a row for each site, with a column for each group and amino acid. */
export function truthTable(groups: readonly string[], models: readonly SiteModel[]): string {
  const byResidue = <T>(value: (residue: string) => T): T[] => Array.from(AMINO_ACIDS, value);
  const rounded = (value: number): number => Number(value.toPrecision(6));
  return toCsv([
    ['site', 'shifted', 'rate', ...groups.flatMap((group) => byResidue((residue) => `${group}_${residue}`))],
    ...models.map(({ shifted, rate, frequencies }, i) => [
      i + 1,
      shifted,
      rounded(rate),
      ...frequencies.flatMap((profile) => byResidue((residue) => rounded(profile[residue] ?? 0))),
    ]),
  ]);
}
