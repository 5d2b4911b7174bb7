import { pOf } from '../documents/evidence.js';
import { header } from '../documents/types.js';
import type { Merged, MergedSite, Results, ResultSite } from '../documents/types.js';
import { InputError } from '../errors.js';
import { correct, METHODS, penaltyOnSmallest, type Method } from '../stats/corrections.js';
import { count } from '../words.js';

export interface FdrOptions {
  /** Benjamini–Hochberg (`bh`) by default. */
  method?: Method;
  /** A site is significant when its q is at most this; 0.05 by default. */
  alpha?: number;
}

export const FDR_DEFAULTS: Required<FdrOptions> = { method: 'bh', alpha: 0.05 };

export function pValuesOf({ sites }: { sites: readonly MergedSite[] }): number[] {
  return sites.filter((site) => site.status === 'tested').map(pOf);
}

/** The tests of one gene or of a whole scan, corrected together. */
export class Family {
  readonly settings: Required<FdrOptions>;
  readonly warnings: string[] = [];
  private readonly qOf: (p: number) => number;

  /** Takes over `pValues`. `bootstrap` is the limit on replicates that they were computed with. */
  constructor(
    private readonly pValues: Float64Array,
    private readonly genes: number,
    bootstrap: number,
    { method = FDR_DEFAULTS.method, alpha = FDR_DEFAULTS.alpha }: FdrOptions,
  ) {
    if (!METHODS.includes(method))
      throw new InputError(`There is no method ${method}.`, `Choose ${METHODS.join(', ')}.`);
    if (!(alpha > 0 && alpha <= 1))
      throw new InputError(`alpha cannot be ${alpha}.`, 'Give a number above 0, up to 1.');
    this.settings = { method, alpha };
    this.qOf = correct(pValues, method);
    if (bootstrap > 0) this.checkResolution(bootstrap);
  }

  /** The results of one of the family's genes. */
  apply(merged: Merged): Results {
    const { sites, ...analysis } = merged;
    return {
      ...analysis,
      ...header('results'),
      warnings: [...merged.warnings, ...this.warnings],
      settings: { ...merged.settings, ...this.settings },
      family: { genes: this.genes, tests: this.pValues.length },
      sites: sites.map((site): ResultSite => {
        if (site.status !== 'tested') return site;
        const q = this.qOf(pOf(site));
        return { ...site, q, significant: q <= this.settings.alpha };
      }),
    };
  }

  /** Warns when sites that no replicate matched are still not significant: then the limit is to blame. */
  private checkResolution(bootstrap: number): void {
    const { method, alpha } = this.settings;
    const least = 1 / (bootstrap + 1);
    const unmatched = this.pValues.reduce((n, p) => (p === least ? n + 1 : n), 0);
    if (unmatched === 0) return;
    const penalty = penaltyOnSmallest(method, this.pValues.length, unmatched);
    // TdG09's rule has no step-up, so the first of the tied sites has the full penalty.
    if ((method === 'tdg09' ? least * penalty : this.qOf(least)) <= alpha) return;
    const needed = penalty / alpha;
    const unit = 10 ** Math.floor(Math.log10(needed));
    this.warnings.push(
      `The number of replicates, not the data, keeps ${count(unmatched, 'site')} from significance: no replicate ` +
        `was as extreme as the data, but with ${bootstrap} replicates p cannot fall below 1/${bootstrap + 1}. ` +
        `Run again with --bootstrap ${Math.ceil(needed / unit) * unit - 1} or more.`,
    );
  }
}

/** Corrects the tested sites of one gene for multiple tests. */
export function fdr(merged: Merged, options: FdrOptions = {}): Results {
  return new Family(Float64Array.from(pValuesOf(merged)), 1, merged.settings.bootstrap, options).apply(
    merged,
  );
}
