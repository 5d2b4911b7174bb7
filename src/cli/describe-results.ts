import { byEvidence, pOf } from '../documents/evidence.js';
import type { CorrectedSite, Results, Scan } from '../documents/types.js';
import { describeChange } from '../report/describe-change.js';
import { referenceNumbering } from '../report/numbering.js';
import { count, withCommas } from '../words.js';

const TOP_ROWS = 10;

const APPROXIMATE =
  'χ² p-values are approximate, and too small on shallow trees; --bootstrap 999 calibrates them.';

/** Right-aligned columns, except for the last, which is free text. */
function table(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((row) => row[i]!.length)));
  return rows.map(
    (row) => `  ${row.map((cell, i) => (i < row.length - 1 ? cell.padStart(widths[i]!) : cell)).join('  ')}`,
  );
}

function probability(p: number): string {
  return p > 0 && p < 1e-3 ? p.toExponential(1) : p.toPrecision(2);
}

/** What was found in one gene, and its top sites. */
export function describeResults({ gene, groups, sites, settings, reference }: Results): string[] {
  const tested = sites.filter((site) => site.status === 'tested');
  const found = tested.filter((site) => site.significant).length;
  const numbering = reference && referenceNumbering(reference);
  const row = (site: CorrectedSite): string[] => {
    const place = numbering?.[site.site - 1];
    return [
      `${site.site}`,
      ...(numbering ? [place ? `${place.residue}${place.position}` : '-'] : []),
      site.deltaLnL.toFixed(2),
      probability(pOf(site)),
      probability(site.q),
      describeChange(site, groups) +
        (site.null.converged && site.alternative.converged ? '' : ' (did not converge)'),
    ];
  };
  const heading = ['site', ...(numbering ? ['reference'] : []), 'ΔlnL', 'p', 'q', 'observed'];
  const top = tested.toSorted(byEvidence).slice(0, TOP_ROWS);
  return [
    `${gene}: ${count(sites.length, 'site')}, ${withCommas(tested.length)} tested, ${withCommas(found)} found at q ≤ ${settings.alpha}.`,
    ...(top.length > 0 ? table([heading, ...top.map(row)]) : []),
    ...(top.length > 0 && settings.bootstrap === 0 ? [APPROXIMATE] : []),
  ];
}

/** What was found in a scan, and its top genes. */
export function describeScan({ genes, settings }: Scan): string[] {
  const analysed = genes.filter((gene) => gene.status === 'analysed');
  const total = (key: 'sitesTested' | 'sitesFound'): number =>
    analysed.reduce((sum, gene) => sum + gene[key], 0);
  const rows = analysed
    .filter((gene) => gene.best)
    .sort((a, b) => a.p! - b.p!)
    .slice(0, TOP_ROWS)
    .map(({ gene, sitesTested, sitesFound, best, q }) => [
      `${sitesTested}`,
      `${sitesFound}`,
      `${best!.site}`,
      probability(q!),
      gene,
    ]);
  return [
    `${count(analysed.length, 'gene')}: ${count(total('sitesTested'), 'site')} tested, ` +
      `${withCommas(total('sitesFound'))} found at q ≤ ${settings.alpha}.`,
    ...(rows.length > 0 ? table([['tested', 'found', 'best site', 'gene q', 'gene'], ...rows]) : []),
    ...(rows.length > 0 && settings.bootstrap === 0 ? [APPROXIMATE] : []),
  ];
}
