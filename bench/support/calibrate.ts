import type { Labelled, TestedSite } from '../../src/documents/types.js';
import { columnAt, keptResidues } from '../../src/phylo/amino-acids.js';
import { fitSite } from '../../src/pipeline/fit-site.js';
import { correct } from '../../src/stats/corrections.js';
import { FIT_DEFAULTS } from '../../src/steps/fit-site/settings.js';
import { simulate } from '../../src/steps/simulate/simulate.js';
import { randomModels } from '../../src/steps/simulate/site-models.js';

/** On a shallow tree most simulated columns are conserved, so this many are drawn for each that is wanted. */
const OVERDRAW = 12;

export interface Trial {
  /** How many testable columns to simulate without a shift, and with one. */
  nulls: number;
  shifted: number;
  bootstrap: number;
  seed: number;
}

export interface Performance {
  /** The share of the columns without a shift whose p is at most this. */
  rejected(level: number): number;
  /** The same share of the shifted columns. */
  power(level: number): number;
  /** At q ≤ 0.05: the shifted columns that were found, and the others that were. */
  trueFinds: number;
  falseFinds: number;
}

/** Simulates columns over all 20 amino acids on a gene's tree, and scores both p-values against the truth. */
export async function calibrate(
  gene: Labelled,
  { nulls, shifted, bootstrap, seed }: Trial,
): Promise<Record<'chiSquare' | 'bootstrap', Performance>> {
  const columns = [...testableColumns(gene, nulls, 0, seed), ...testableColumns(gene, shifted, 1, seed + 1)];
  const sequences = gene.sequences.map((_, tip) => columns.map((column) => column[tip]).join(''));
  const fits = await fitSite({ ...gene, sequences }, { bootstrap, seed });

  function score(pValues: number[]): Performance {
    const qOf = correct(Float64Array.from(pValues), 'bh');
    const found = (some: number[]): number => some.filter((p) => qOf(p) <= 0.05).length;
    const share = (some: number[]) => (level: number) => some.filter((p) => p <= level).length / some.length;
    const [ofNulls, ofShifted] = [pValues.slice(0, nulls), pValues.slice(nulls)];
    return {
      rejected: share(ofNulls),
      power: share(ofShifted),
      trueFinds: found(ofShifted),
      falseFinds: found(ofNulls),
    };
  }
  const sites = fits.sites as TestedSite[];
  return {
    chiSquare: score(sites.map((site) => site.pChi2)),
    bootstrap: score(sites.map((site) => site.pBootstrap!)),
  };
}

function testableColumns(gene: Labelled, wanted: number, shiftedShare: number, seed: number): string[] {
  const models = randomModels(gene.groups.length, { sites: OVERDRAW * wanted, shiftedShare, seed });
  const sequences = simulate(gene, models, { seed }).map(({ sequence }) => sequence);
  const columns = models
    .map((_, i) => columnAt(sequences, i + 1))
    .filter((column) => keptResidues(column, FIT_DEFAULTS.minCount).length > 1);
  if (columns.length < wanted) throw new Error(`Only ${columns.length} simulated columns can be tested.`);
  return columns.slice(0, wanted);
}
