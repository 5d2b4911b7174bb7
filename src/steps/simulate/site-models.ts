import type { Results } from '../../documents/types.js';
import { MIN_FREQUENCY } from '../../model/bounds.js';
import { AMINO_ACIDS } from '../../phylo/amino-acids.js';
import { dirichlet, exponential, randomStream, sample } from '../../stats/random.js';
import { requireInteger } from '../fit-site/settings.js';

/** The truth about one site. */
export interface SiteModel {
  shifted: boolean;
  rate: number;
  /** For each group, the frequency of each residue that can occur. */
  frequencies: Record<string, number>[];
  /** A real column whose gaps and unknown residues the simulated one keeps. */
  template?: string;
}

export interface RandomModelOptions {
  /** 300 by default. */
  sites?: number;
  /** The share of sites at which each group has a profile of its own; 0.1 by default. */
  shiftedShare?: number;
  /** Of the Dirichlet distribution of profiles: the lower, the fewer residues a site favours. 0.15 by default. */
  concentration?: number;
  seed?: number;
}

export const MODEL_DEFAULTS = { sites: 300, shiftedShare: 0.1, concentration: 0.15 };

/** Sites with random profiles over all 20 amino acids, and rates from an exponential distribution of mean 1. */
export function randomModels(groupCount: number, options: RandomModelOptions = {}): SiteModel[] {
  const {
    shiftedShare = MODEL_DEFAULTS.shiftedShare,
    concentration = MODEL_DEFAULTS.concentration,
    seed = 1,
  } = options;
  const sites = requireInteger('The number of sites', options.sites ?? MODEL_DEFAULTS.sites, 1);
  const shifted = new Set(sample(randomStream(seed, 'shifted'), Math.round(shiftedShare * sites), sites));

  return Array.from({ length: sites }, (_, i) => {
    const random = randomStream(seed, 'model', i + 1);
    const profile = (): Record<string, number> => {
      const shares = dirichlet(random, AMINO_ACIDS.length, concentration);
      const free = 1 - shares.length * MIN_FREQUENCY;
      return Object.fromEntries(
        Array.from(shares, (share, a) => [AMINO_ACIDS.charAt(a), MIN_FREQUENCY + free * share]),
      );
    };
    const rate = exponential(random);
    const root = profile();
    const frequencies = Array.from({ length: groupCount }, (_, group) =>
      group > 0 && shifted.has(i) ? profile() : root,
    );
    return { shifted: shifted.has(i), rate, frequencies };
  });
}

export const FITTED_MODELS = ['significant', 'null', 'alternative'] as const;

/**
 * The models fitted to a real gene: the null at every site, the alternative at every site, or the alternative at
 * the significant ones. A site that was not tested stays as it is, with its one residue or none.
 */
export function fittedModels(
  { sites, groups }: Results,
  which: (typeof FITTED_MODELS)[number] = 'significant',
): SiteModel[] {
  return sites.map((site): SiteModel => {
    if (site.status !== 'tested') {
      const only = site.status === 'conserved' ? { [site.residues]: 1 } : {};
      const template = site.status === 'missing' ? undefined : site.column;
      return { shifted: false, rate: 0, frequencies: groups.map(() => only), template };
    }
    const shifted = which === 'significant' ? site.significant : which === 'alternative';
    return {
      shifted,
      rate: shifted ? site.alternative.rate : site.null.rate,
      frequencies: groups.map((group) =>
        shifted ? site.alternative.frequencies[group]! : site.null.frequencies,
      ),
      template: site.column,
    };
  });
}
