import { Command, Flags } from '@oclif/core';
import { bundleGenes } from '../src/cli/bundle-genes.js';
import { describeDataset, describeRoot } from '../src/cli/describe-dataset.js';
import { inputFlags, inputOptions } from '../src/cli/flags/inputs.js';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { writeDocument } from '../src/documents/files.js';
import { findGenes } from '../src/pipeline/genes.js';
import { Inputs } from '../src/pipeline/own-files.js';

export default class Validate extends Command {
  static override summary = 'Read, check and match an alignment and a tree.';

  static override description =
    'Formats are recognised by content, and codons are translated. With a sample sheet or a folder, every gene goes into one file; a gene that cannot be read is recorded there with the reason.';

  static override examples = [
    '<%= config.bin %> validate --alignment examples/alignment.fasta --tree examples/tree.nwk',
    '<%= config.bin %> validate --alignment examples/alignment.fasta --tree examples/tree.nwk --prune --gene demo',
  ];

  static override flags = {
    ...inputFlags,
    output: Flags.string({
      summary:
        'Where to write; - is standard output. The default is dataset.json, or dataset.jsonl for many genes.',
      helpValue: 'FILE',
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Validate);
    const { isScan, genes } = findGenes(inputOptions(flags));
    new Inputs([flags.tree, flags.samplesheet, ...genes.flatMap(({ files }) => files)]).refuseToReplace([
      flags.output,
    ]);
    if (isScan) {
      const steps = genes.map((entry) => ({
        gene: entry.gene,
        take() {
          const document = entry.load();
          return { document, warnings: document.warnings };
        },
      }));
      await bundleGenes(flags.output ?? 'dataset.jsonl', 'dataset', steps);
      return;
    }
    const { output = 'dataset.json' } = flags;
    const dataset = genes[0]!.load();
    writeDocument(output, dataset);
    warn(dataset.warnings);
    say(describeDataset(dataset), ...describeRoot(dataset));
    sayWrote(output);
  }
}
