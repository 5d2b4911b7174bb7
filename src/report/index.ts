import type { CorrectedSite, Results } from '../documents/types.js';
import { InputError } from '../errors.js';
import { siteFile, sitesFile, treeFile } from './figures/files.js';
import { FEW_TIPS } from './figures/tree-parts.js';
import { studyOf } from './study.js';

export { renderReport } from './page/report.js';
export { renderScanIndex } from './page/scan-index.js';

/** Significance along the protein, as the text of an SVG file. */
export function sitesFigure(results: Results): string {
  return sitesFile(studyOf(results));
}

/** The tree coloured by group, with its shifts and the names of its tips. */
export function treeFigure(results: Results): string {
  return treeFile(studyOf(results), true);
}

/** The evidence at one tested site, a column of the alignment counted from 1. */
export function siteFigure(results: Results, site: number): string {
  const tested = testedSite(results, site);
  return siteFile(studyOf(results), tested, tested.column.length <= FEW_TIPS);
}

const WHY_UNTESTED = {
  conserved: 'it is conserved',
  empty: 'it has no amino acid that is seen often enough',
  missing: 'no shard held it',
};

function testedSite({ gene, sites }: Results, number: number): CorrectedSite {
  const site = sites[number - 1];
  if (!site) {
    throw new InputError(
      `There is no site ${number} in ${gene}.`,
      `Give a column of the alignment, from 1 to ${sites.length}.`,
    );
  }
  if (site.status === 'tested') return site;
  throw new InputError(
    `Site ${number} of ${gene} has no figure: it was not tested, because ${WHY_UNTESTED[site.status]}.`,
    'Give the alignment column of a site whose status in results.csv is "tested".',
  );
}
