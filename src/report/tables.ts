// The CSV files. docs/outputs.md describes every column.
import { stringify } from 'csv-stringify/sync';
import type { Results, Scan } from '../documents/types.js';
import { describeChange } from './describe-change.js';
import { referenceNumbering } from './numbering.js';

export type Cell = string | number | boolean | undefined;

/** Rows as CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return stringify(rows as Cell[][], {
    escape_formulas: true,
    // A spreadsheet may split at semicolons and tabs too, and start a formula there.
    quoted_match: /[;\t\r]/,
    cast: { boolean: String },
  });
}

export const SITES_HEADER =
  'gene,site,status,residues,dof,lnl_null,lnl_alt,delta_lnl,p_chi2,p_bootstrap,replicates,q,significant,' +
  'converged,rate_null,rate_alt,observed,reference_site,reference_residue\n';

/** The rows of results.csv for one gene, without the header. */
export function siteRows({ gene, groups, sites, reference }: Results): string {
  const numbering = reference ? referenceNumbering(reference) : [];
  const rows = sites.map((site): Cell[] => {
    const test = site.status === 'tested' ? site : undefined;
    const place = numbering[site.site - 1];
    return [
      gene,
      site.site,
      site.status,
      site.status === 'missing' ? undefined : site.residues,
      test?.dof,
      test?.null.lnL,
      test?.alternative.lnL,
      test?.deltaLnL,
      test?.pChi2,
      test?.pBootstrap,
      test?.replicates,
      test?.q,
      test?.significant,
      test && test.null.converged && test.alternative.converged,
      test?.null.rate,
      test?.alternative.rate,
      // Spreadsheets guess a CSV file's encoding, and would garble the arrow.
      test && describeChange(test, groups).replace('→', '->'),
      place?.position,
      place?.residue,
    ];
  });
  return toCsv(rows);
}

export const GENES_HEADER =
  'gene,status,sites,sites_tested,sites_found,best_site,best_p,best_q,p,q,folder,reason\n';

export function genesTable({ genes }: Scan): string {
  const rows = genes.map((entry): Cell[] => {
    const gene = entry.status === 'analysed' ? entry : undefined;
    return [
      entry.gene,
      entry.status,
      gene?.sites,
      gene?.sitesTested,
      gene?.sitesFound,
      gene?.best?.site,
      gene?.best?.p,
      gene?.best?.q,
      gene?.p,
      gene?.q,
      gene && `genes/${gene.folder}`,
      entry.status === 'failed' ? entry.reason.replace(/\s*\n\s*/g, ' ') : undefined,
    ];
  });
  return GENES_HEADER + toCsv(rows);
}
