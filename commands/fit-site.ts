import { Args, Command, Flags } from '@oclif/core';
import { defaultInput } from '../src/cli/default-input.js';
import { fitFlags, fitOptions } from '../src/cli/flags/fit.js';
import { selectionFlags, selectionOf } from '../src/cli/flags/selection.js';
import { say, sayWrote } from '../src/cli/messages.js';
import { withProgress } from '../src/cli/progress.js';
import { openGenes, type LazyGene } from '../src/documents/bundle.js';
import { writeDocument } from '../src/documents/files.js';
import { InputError } from '../src/errors.js';
import { assignGenes, fitBundle } from '../src/pipeline/fit-bundle.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { withWorkers } from '../src/pipeline/threads.js';
import { fitSites } from '../src/steps/fit-site/fit-sites.js';
import { nameOfSelection, selectSites } from '../src/steps/fit-site/selection.js';
import { count } from '../src/words.js';

export default class FitSite extends Command {
  static override summary = 'Fit both models at some sites.';

  static override description =
    'With no selection, every site is fitted. A file of many genes is split only by --shard, which divides large genes and batches small ones. Neither the split nor the number of threads changes a result.';

  static override examples = [
    '<%= config.bin %> fit-site',
    '<%= config.bin %> fit-site labelled.json --shard 1/4',
    '<%= config.bin %> fit-site --site 42 --bootstrap 99 --output site-42.json',
  ];

  static override args = {
    labelled: Args.string({
      description:
        'What label-tree wrote; - is standard input. The default is labelled.json or labelled.jsonl.',
      ignoreStdin: true,
    }),
  };

  static override flags = {
    ...selectionFlags,
    ...fitFlags,
    output: Flags.string({
      summary: 'Where to write; - is standard output. The default is in fits/, named for the selection.',
      helpValue: 'FILE',
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(FitSite);
    const selection = selectionOf(flags);
    const options = fitOptions(flags);
    const path = args.labelled ?? defaultInput('labelled');
    new Inputs([path, flags.matrix]).refuseToReplace([flags.output]);
    const input = openGenes(path, 'labelled');
    const { output = `fits/${nameOfSelection(selection)}.${input.isBundle ? 'jsonl' : 'json'}` } = flags;

    if (!input.isBundle) {
      const labelled = (input.genes[0] as LazyGene<'labelled'>).load();
      const sites = selectSites(labelled.sequences, options.minCount, selection);
      const fits = await withWorkers(flags.threads, (workers) =>
        withProgress(sites.length, 'sites', (onProgress) =>
          fitSites(labelled, sites, options, { workers, onProgress }),
        ),
      );
      writeDocument(output, fits);
      say(
        `${count(sites.length, 'site')}, ${fits.sites.filter(({ status }) => status === 'tested').length} tested.`,
      );
    } else if (selection && !('shard' in selection)) {
      throw new InputError(
        `${input.source} holds many genes, so a site's number means nothing.`,
        'Use --shard.',
      );
    } else {
      const genes = assignGenes(input, selection?.shard ?? { index: 1, count: 1 });
      await withWorkers(flags.threads, (workers) =>
        withProgress(genes.length, 'genes', (onProgress) =>
          fitBundle(input, genes, output, options, { workers, onProgress }),
        ),
      );
      say(`Fitted all or part of ${count(genes.length, 'gene')}.`);
    }
    sayWrote(output);
  }
}
