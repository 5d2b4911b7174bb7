import { join } from 'node:path';
import pMap from 'p-map';
import { readDocument, writeDocument } from '../documents/files.js';
import { geneFolders } from '../documents/gene-folders.js';
import { writeOutput } from '../documents/output.js';
import type { Dataset, Labelled, Merged, Results, Scan } from '../documents/types.js';
import { attempt, InputError } from '../errors.js';
import { exportTree } from '../report/export-tree.js';
import { ScanCorrection } from '../steps/fdr-scan.js';
import { fdr, type FdrOptions } from '../steps/fdr.js';
import type { FitContext } from '../steps/fit-site/fit-sites.js';
import type { FitOptions } from '../steps/fit-site/settings.js';
import { slotsOf } from '../steps/fit-site/tasks.js';
import { labelTree, type LabelOptions } from '../steps/label-tree.js';
import { merge } from '../steps/merge.js';
import { removeConclusions } from './conclusions.js';
import { failureOf, type Gene } from './genes.js';
import { refuseToReplaceGenesTable, type Inputs } from './own-files.js';
import { sitesDrawnIn, writeReport, writeScanReport } from './report.js';
import { writeResults, writeScan } from './results-files.js';
import { fitResumably } from './resume.js';

export interface RunOptions {
  outdir: string;
  /** The user's own files, which must survive even if they lie in `outdir`. */
  inputs: Inputs;
  label: LabelOptions;
  fit: Required<FitOptions>;
  correction: FdrOptions;
}

export interface Prepared {
  dataset: Dataset;
  labelled: Labelled;
}

interface Outcome {
  /** The main files that were written. */
  files: string[];
  /** The shards of an earlier run that did not need fitting again. */
  reused: number;
}

/** The steps that can find fault with a gene's input. They write nothing. */
export function prepare(gene: Gene, options: LabelOptions): Prepared {
  const dataset = gene.load();
  return { dataset, labelled: labelTree(dataset, options) };
}

/** Takes one gene through the remaining steps. Progress is counted in sites. */
export async function runGene(
  prepared: Prepared,
  options: RunOptions,
  context: Required<FitContext>,
): Promise<Outcome & { results: Results }> {
  const { outdir } = options;
  const drawn = sitesDrawnIn(outdir);
  const { merged, reused } = await fitGene(prepared, outdir, options, context);
  const results = fdr(merged, options.correction);
  const sites = drawn.filter((site) => results.sites[site - 1]?.status === 'tested');
  const files = [
    ...writeResults(results, join(outdir, 'results.json'), options.inputs),
    ...writeReport(results, join(outdir, 'report.html'), { sites }),
  ];
  return { results, files, reused };
}

/** Takes many genes through every step, each in a folder of its own. Progress is counted in genes. */
export async function runScan(
  genes: readonly Gene[],
  options: RunOptions,
  { workers, onProgress }: Required<FitContext>,
): Promise<Outcome & { scan: Scan }> {
  const { outdir } = options;
  const folders = geneFolders(genes.map(({ gene }) => gene)).map((name) => join(outdir, 'genes', name));
  const correction = new ScanCorrection();
  let reused = 0;
  refuseToReplaceGenesTable(join(outdir, 'genes.csv'));
  removeConclusions(outdir, options.inputs);

  async function analyse(gene: Gene, i: number): Promise<void> {
    const folder = folders[i]!;
    const prepared = attempt(() => prepare(gene, options.label));
    if (prepared instanceof InputError) {
      correction.fail(failureOf(gene.gene, prepared));
      removeConclusions(folder, options.inputs);
    } else {
      const fitted = await fitGene(prepared, folder, options, { workers, onProgress: () => undefined });
      correction.add(fitted.merged, mergedIn(folder));
      reused += fitted.reused;
    }
    onProgress(1);
  }
  await pMap(genes, analyse, { concurrency: slotsOf(workers) });

  const { scan, files } = writeScan(
    correction,
    options.correction,
    join(outdir, 'scan.json'),
    options.inputs,
  );
  const page = join(outdir, 'report.html');
  writeScanReport(scan, outdir, page);
  return { scan, files: [page, ...files], reused };
}

function mergedIn(folder: string): () => Merged {
  return () => readDocument(join(folder, 'merged.json'), 'merged');
}

async function fitGene(
  { dataset, labelled }: Prepared,
  folder: string,
  { inputs, fit }: RunOptions,
  context: Required<FitContext>,
): Promise<{ merged: Merged; reused: number }> {
  removeConclusions(folder, inputs);
  writeDocument(join(folder, 'dataset.json'), dataset);
  writeDocument(join(folder, 'labelled.json'), labelled);
  // A user may edit this tree where it lies, and run again on it.
  const tree = join(folder, 'labelled.nwk');
  if (!inputs.has(tree)) writeOutput(tree, exportTree(labelled, 'newick'));

  const { shards, reused } = await fitResumably(labelled, fit, join(folder, 'fits'), context);
  const merged = merge(shards);
  writeDocument(join(folder, 'merged.json'), merged);
  return { merged, reused };
}
