import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readDocument } from '../documents/files.js';
import { standsAlone, writeOutput } from '../documents/output.js';
import type { AnalysedGene, Results, Scan } from '../documents/types.js';
import { InputError } from '../errors.js';
import { renderReport, renderScanIndex, siteFigure, sitesFigure, treeFigure } from '../report/index.js';
import { GENERATOR } from '../report/page/shell.js';
import { genePage, hasFindings, rankedGenes } from '../report/ranking.js';

const FIGURE = /^(sites|tree|site-\d+)\.svg$/;

/** The sites that have a figure in a folder. */
export function sitesDrawnIn(folder: string): number[] {
  if (!existsSync(join(folder, 'sites.svg'))) return [];
  return readdirSync(folder).flatMap(
    (name) => /^site-([1-9]\d*)\.svg$/.exec(name)?.slice(1).map(Number) ?? [],
  );
}

/** Writes the page, with sites.svg, tree.svg and a site-N.svg for each of `sites` beside it. Returns the paths. */
export function writeReport(
  results: Results,
  page: string,
  { sites = [] }: { sites?: number[] } = {},
): string[] {
  if (standsAlone(page)) {
    if (sites.length > 0) {
      throw new InputError(
        `A site's figure is written beside the page, and --output ${page} is not a file.`,
        'Give --output the name of a file, or leave out --site.',
      );
    }
    writeOutput(page, renderReport(results));
    return [page];
  }
  // Everything is drawn first, so that a site with no figure leaves no file behind.
  const figures = [
    ['sites.svg', sitesFigure(results)],
    ['tree.svg', treeFigure(results)],
    ...sites.map((site) => [`site-${site}.svg`, siteFigure(results, site)] as const),
  ] as const;
  const files = new Map(figures.map(([name, text]) => [join(dirname(page), name), text]));
  // The page comes last: where it exists, so do its figures.
  for (const [path, text] of files) writeOutput(path, text);
  writeOutput(page, renderReport(results));
  return [page, ...files.keys()];
}

/**
 * Writes the index of the scan in `folder`, and beside it the page and figures of each gene with findings.
 * Returns the paths, the index first.
 */
export function writeScanReport(scan: Scan, folder: string, page: string): string[] {
  const paths = [page];
  if (!standsAlone(page)) {
    const found = rankedGenes(scan).filter(hasFindings);
    for (const gene of found) {
      paths.push(...writeReport(readGene(scan, folder, gene), join(dirname(page), genePage(gene))));
    }
    removeOtherPages(join(dirname(page), 'genes'), new Set(found.map((gene) => gene.folder)));
  }
  writeOutput(page, renderScanIndex(scan));
  return paths;
}

/** A gene's results, which must be those that the index sums up. */
function readGene({ settings }: Scan, folder: string, gene: AnalysedGene): Results {
  const path = join(folder, 'genes', gene.folder, 'results.json');
  const remedy =
    'Keep scan.json beside the genes folder that phyloshift fdr wrote with it, or run phyloshift fdr again.';
  if (!existsSync(path))
    throw new InputError(`The results of ${gene.gene} are missing: there is no ${path}.`, remedy);
  const results = readDocument(path, 'results');
  const found = results.sites.filter((site) => site.status === 'tested' && site.significant).length;
  const sameSettings = (['method', 'alpha', 'bootstrap'] as const).every(
    (key) => results.settings[key] === settings[key],
  );
  if (results.gene !== gene.gene || found !== gene.sitesFound || !sameSettings) {
    throw new InputError(
      `${path} is not from this scan: it disagrees with the scan's row for ${gene.gene}.`,
      remedy,
    );
  }
  return results;
}

/** An earlier run's page would show findings that this run does not have. Only our own files are removed. */
function removeOtherPages(genes: string, current: Set<string>): void {
  if (!statSync(genes, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const name of readdirSync(genes)) {
    const [folder, page] = [join(genes, name), join(genes, name, 'report.html')];
    if (current.has(name) || !existsSync(page) || !readFileSync(page, 'utf8').includes(GENERATOR)) continue;
    for (const file of readdirSync(folder)) if (FIGURE.test(file)) rmSync(join(folder, file));
    rmSync(page);
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}
