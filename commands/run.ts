import { Command } from '@oclif/core';
import { requireSomeGene } from '../src/cli/bundle-genes.js';
import { describeDataset } from '../src/cli/describe-dataset.js';
import { describeLabels } from '../src/cli/describe-labels.js';
import { describeResults, describeScan } from '../src/cli/describe-results.js';
import { correctionFlags, correctionOptions } from '../src/cli/flags/correction.js';
import { fitFlags, fitOptions } from '../src/cli/flags/fit.js';
import { inputFlags, inputOptions } from '../src/cli/flags/inputs.js';
import { labelFlags, labelOptions } from '../src/cli/flags/labels.js';
import { outdirFlag } from '../src/cli/flags/outdir.js';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { withProgress } from '../src/cli/progress.js';
import { sourceName } from '../src/documents/files.js';
import type { FailedGene } from '../src/documents/types.js';
import { attempt, InputError } from '../src/errors.js';
import { failureOf, findGenes, type Gene } from '../src/pipeline/genes.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { prepare, runGene, runScan, type RunOptions } from '../src/pipeline/run.js';
import { withWorkers } from '../src/pipeline/threads.js';
import type { Workers } from '../src/steps/fit-site/tasks.js';
import { count, withCommas } from '../src/words.js';

const FAILURES_SHOWN = 10;

export default class Run extends Command {
  static override summary = 'Run every step on this machine, for one gene or many.';

  static override description =
    "Leaves each step's file in the output folder. After an interruption, the same command goes on from where it stopped; after a change of input or settings, it redoes what the change touches.";

  static override examples = [
    '<%= config.bin %> run --alignment examples/alignment.fasta --tree examples/tree.nwk --groups Old New',
    '<%= config.bin %> run --alignment examples/alignment.fasta --tree examples/tree.nwk --groups Old New --bootstrap 199 --outdir calibrated',
  ];

  static override flags = {
    ...inputFlags,
    ...labelFlags,
    ...fitFlags,
    ...correctionFlags,
    outdir: outdirFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Run);
    const { isScan, genes } = findGenes(inputOptions(flags));
    const options = {
      outdir: flags.outdir,
      inputs: new Inputs([
        flags.tree,
        flags.samplesheet,
        flags.traits,
        ...genes.flatMap(({ files }) => files),
      ]),
      label: labelOptions(flags),
      fit: fitOptions(flags),
      correction: correctionOptions(flags),
    };
    const label = { ...options.label, source: sourceName(flags.tree ?? flags.alignment ?? '-') };
    await withWorkers(flags.threads, (workers) =>
      isScan ? analyseMany(genes, options, workers) : analyseOne(genes[0]!, { ...options, label }, workers),
    );
  }
}

async function analyseOne(gene: Gene, options: RunOptions, workers: Workers): Promise<void> {
  const prepared = prepare(gene, options.label);
  const { dataset, labelled } = prepared;
  warn(labelled.warnings);
  say(describeDataset(dataset), ...describeLabels(labelled), '');

  const { results, files, reused } = await withProgress(
    labelled.sequences[0]!.length,
    'sites',
    (onProgress) => runGene(prepared, options, { workers, onProgress }),
  );
  warn(results.warnings, labelled.warnings);
  say(...describeReuse(reused), ...describeResults(results));
  sayWrote(...files);
}

async function analyseMany(genes: Gene[], options: RunOptions, workers: Workers): Promise<void> {
  showFirstGene(genes, options);
  const { scan, files, reused } = await withProgress(genes.length, 'genes', (onProgress) =>
    runScan(genes, options, { workers, onProgress }),
  );
  warn(scan.warnings);
  say(...describeReuse(reused), ...describeScan(scan));
  sayWrote(...files);

  const failed = scan.genes.filter((gene) => gene.status === 'failed');
  if (failed.length > 0) {
    const reasons = failed.slice(0, FAILURES_SHOWN).map(({ gene, reason }) => `\n  ${gene}: ${reason}`);
    throw new InputError(
      `${withCommas(failed.length)} of ${count(genes.length, 'gene')} could not be analysed:${reasons.join('')}`,
      'genes.csv gives each reason. Mend them and run the same command again: finished genes are not fitted twice.',
    );
  }
}

/** One gene shows a mistake in the tree or the groups before hours go into the rest. If all fail, nothing is written. */
function showFirstGene(genes: Gene[], { label }: RunOptions): void {
  const failures: FailedGene[] = [];
  for (const gene of genes) {
    const prepared = attempt(() => prepare(gene, label));
    if (prepared instanceof InputError) {
      failures.push(failureOf(gene.gene, prepared));
      continue;
    }
    say(`The first gene, ${gene.gene}:`);
    warn(prepared.labelled.warnings);
    say(...describeLabels(prepared.labelled), '');
    break;
  }
  requireSomeGene(failures, genes.length);
}

function describeReuse(shards: number): string[] {
  return shards > 0 ? [`Reused ${count(shards, 'finished shard')} of an earlier run.`] : [];
}
