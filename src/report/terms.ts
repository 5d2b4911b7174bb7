// How the statistics are worded, so that the page and the figures never call something an FDR that is not one.
import type { CorrectedSite, Results } from '../documents/types.js';
import { count } from '../words.js';
import { level } from './numbers.js';

type Correction = Pick<Results['settings'], 'method' | 'alpha'>;

/** Sites up to this q are marked as worth a second look. */
export const LENIENT = 0.2;

export const CORRECTIONS: Record<Correction['method'], string> = {
  bh: 'Benjamini–Hochberg',
  by: 'Benjamini–Yekutieli',
  holm: 'Holm',
  tdg09: 'TdG09 (p·n/rank)',
};

/** "FDR 0.05". Holm's method controls the family-wise error rate instead. */
export function levelName({ method }: Correction, alpha: number): string {
  return `${method === 'holm' ? 'FWER' : 'FDR'} ${level(alpha)}`;
}

export function errorRate({ method }: Correction): string {
  return method === 'holm' ? 'family-wise error rate' : 'false discovery rate';
}

export type Verdict = 'found' | 'suggestive' | 'other';

export function verdictOf({ significant, q }: CorrectedSite): Verdict {
  return significant ? 'found' : q <= LENIENT ? 'suggestive' : 'other';
}

/** What should make a reader doubt a site's numbers. */
export function cautionsOf(site: CorrectedSite): string[] {
  const stalled = (['null', 'alternative'] as const).filter((model) => !site[model].converged);
  return [
    ...stalled.map((model) => `The ${model} fit did not converge.`),
    ...(site.redrawsExhausted ? ['The bootstrap stopped because testable columns were too rare.'] : []),
  ];
}

/** "Av and Hu"; "A, B and C". */
export function joinNames(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)!}`;
}

export function pKind({ bootstrap }: { bootstrap: number }): string {
  return bootstrap > 0 ? 'bootstrap' : 'χ²';
}

/** "196 tested sites", or "2,146 tested sites in 12 genes". */
export function describeFamily({ genes, tests }: Results['family']): string {
  return `${count(tests, 'tested site')}${genes > 1 ? ` in ${count(genes, 'gene')}` : ''}`;
}

export function describeQ({ settings, family }: Pick<Results, 'settings' | 'family'>): string {
  return `q is the ${pKind(settings)} p-value after ${CORRECTIONS[settings.method]} correction over ${describeFamily(family)}.`;
}
