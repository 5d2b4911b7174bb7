import { join } from 'node:path';
import { Args, Command, Flags } from '@oclif/core';
import { defaultInput } from '../src/cli/default-input.js';
import { describeResults, describeScan } from '../src/cli/describe-results.js';
import { correctionFlags, correctionOptions } from '../src/cli/flags/correction.js';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { openGenes, type LazyGene } from '../src/documents/bundle.js';
import { InputError } from '../src/errors.js';
import { listDocuments, readPathList } from '../src/pipeline/list-documents.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { gatherMerged, writeResults, writeScan } from '../src/pipeline/results-files.js';
import { fdr } from '../src/steps/fdr.js';

export default class Fdr extends Command {
  static override summary = 'Correct for multiple tests, over one gene or many.';

  static override description =
    "One merged file gives results.json and results.csv. Many genes are corrected over all their sites together, and give results.csv, genes.csv, scan.json and each gene's results in genes/.";

  static override examples = [
    '<%= config.bin %> fdr',
    '<%= config.bin %> fdr merged.json --method by --alpha 0.1 --output strict.json',
  ];

  static override strict = false;

  static override args = {
    merged: Args.string({
      description:
        'Files that merge wrote, or folders of them; - is standard input. The default is merged.json or merged.jsonl.',
      ignoreStdin: true,
    }),
  };

  static override flags = {
    ...correctionFlags,
    'files-from': Flags.string({
      summary: 'Also read the merged files that this file lists, one on each line; - is standard input.',
      helpValue: 'FILE',
    }),
    output: Flags.string({
      summary: 'The JSON file to write, with the tables beside it; for one gene, - is standard output.',
      exclusive: ['outdir'],
      helpValue: 'FILE',
    }),
    outdir: Flags.string({
      summary: 'Write the files in this folder, under their default names.',
      helpValue: 'FOLDER',
    }),
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Fdr);
    const { output, outdir = '.' } = flags;
    const options = correctionOptions(flags);
    const named = (argv as string[]).concat(
      flags['files-from'] === undefined ? [] : readPathList(flags['files-from']),
    );
    const paths = listDocuments(named.length > 0 ? named : [defaultInput('merged')]);
    const inputs = new Inputs(paths);
    const first = openGenes(paths[0]!, 'merged');

    // A folder or a list is a scan even if it holds one gene, so that a pipeline gets the same files each time.
    const isScan = first.isBundle || paths.length > 1 || (named.length > 0 && paths[0] !== argv[0]);
    if (!isScan) {
      const results = fdr((first.genes[0] as LazyGene<'merged'>).load(), options);
      const files = writeResults(results, output ?? join(outdir, 'results.json'), inputs);
      warn(results.warnings);
      say(...describeResults(results));
      sayWrote(...files);
    } else if (output === undefined || output.endsWith('.json')) {
      const { scan, files } = writeScan(
        gatherMerged(paths, first),
        options,
        output ?? join(outdir, 'scan.json'),
        inputs,
      );
      warn(scan.warnings);
      say(...describeScan(scan));
      sayWrote(...files);
    } else {
      throw new InputError(
        `Many genes give several files, which cannot go to ${output}.`,
        'Name a folder with --outdir.',
      );
    }
  }
}
