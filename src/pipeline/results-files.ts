import { dirname, join } from 'node:path';
import { openGenes, type GeneFile } from '../documents/bundle.js';
import { serialise } from '../documents/check.js';
import { readDocument, writeDocument } from '../documents/files.js';
import { standsAlone, writeOutput } from '../documents/output.js';
import type { Merged, Results, Scan } from '../documents/types.js';
import { genesTable, siteRows, SITES_HEADER } from '../report/tables.js';
import { ScanCorrection } from '../steps/fdr-scan.js';
import type { FdrOptions } from '../steps/fdr.js';
import { refuseToReplaceGenesTable, type Inputs } from './own-files.js';

/** Writes one gene's results as JSON, and as CSV under the same name. Returns the paths. */
export function writeResults(results: Results, path: string, inputs: Inputs): string[] {
  if (standsAlone(path)) {
    writeDocument(path, results);
    return [path];
  }
  const stem = path.replace(/\.(json|csv)$/i, '');
  const [json, csv] = /\.csv$/i.test(path) ? [`${stem}.json`, path] : [path, `${stem}.csv`];
  inputs.refuseToReplace([json, csv]);
  writeOutput(json, (write) => {
    write(serialise(results));
    writeOutput(csv, SITES_HEADER + siteRows(results));
  });
  return [json, csv];
}

/** Gathers the p-values of merged files. `first` is the first of them, already open. */
export function gatherMerged(paths: readonly string[], first: GeneFile<'merged'>): ScanCorrection {
  const correction = new ScanCorrection();
  paths.forEach((path, i) => {
    const { isBundle, canReopen, genes } = i === 0 ? first : openGenes(path, 'merged');
    for (const gene of genes) {
      if (gene.status === 'failed') correction.fail(gene);
      // A plain file's gene holds its whole document, so only its path may be kept.
      else correction.add(gene.load(), isBundle || !canReopen ? gene.load : reader(path));
    }
  });
  return correction;
}

function reader(path: string): () => Merged {
  return () => readDocument(path, 'merged');
}

/** Writes a scan's summary at `path`, and beside it the two tables and each gene's results. */
export function writeScan(
  correction: ScanCorrection,
  options: FdrOptions,
  path: string,
  inputs: Inputs,
): { scan: Scan; files: string[] } {
  const beside = (...parts: string[]): string => join(dirname(path), ...parts);
  inputs.refuseToReplace([path]);
  refuseToReplaceGenesTable(beside('genes.csv'));
  const scan = writeOutput(beside('results.csv'), (write) => {
    write(SITES_HEADER);
    return correction.finish(options, (results, folder) => {
      writeDocument(beside('genes', folder, 'results.json'), results);
      write(siteRows(results));
    });
  });
  writeOutput(beside('genes.csv'), genesTable(scan));
  writeDocument(path, scan);
  return { scan, files: [beside('results.csv'), beside('genes.csv'), path, beside('genes/')] };
}
