import { Args, Command, Flags } from '@oclif/core';
import { bundleGenes } from '../src/cli/bundle-genes.js';
import { defaultInput } from '../src/cli/default-input.js';
import { describeLabels } from '../src/cli/describe-labels.js';
import { exportFormat } from '../src/cli/export-format.js';
import { labelFlags, labelOptions } from '../src/cli/flags/labels.js';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { reclaimInput } from '../src/cli/reclaim-input.js';
import { openGenes, type GeneFile, type LazyGene } from '../src/documents/bundle.js';
import { serialise } from '../src/documents/check.js';
import { writeOutput } from '../src/documents/output.js';
import { InputError } from '../src/errors.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { exportTree } from '../src/report/export-tree.js';
import { labelTree, type LabelOptions } from '../src/steps/label-tree.js';

export default class LabelTree extends Command {
  static override summary = 'Root the tree and give every branch a group.';

  static override description =
    "Groups come from a table, from tags on branches, or from the prefixes of tips' names. Inner nodes keep a label that names a group, and the others are labelled by parsimony. Each shift is printed, so that you can check it.";

  static override examples = [
    '<%= config.bin %> label-tree --groups Old New',
    '<%= config.bin %> label-tree dataset.json --groups Old New --labelling clades --export labelled.nex',
  ];

  static override args = {
    dataset: Args.string({
      description: 'What validate wrote; - is standard input. The default is dataset.json or dataset.jsonl.',
      ignoreStdin: true,
    }),
  };

  static override flags = {
    ...labelFlags,
    export: Flags.string({
      summary:
        'Also write the labelled tree: Newick (.nwk), NEXUS that FigTree colours (.nex) or phyloXML (.xml).',
      helpValue: 'FILE',
    }),
    output: Flags.string({
      summary:
        'Where to write; - is standard output. The default is labelled.json, or labelled.jsonl for many genes.',
      helpValue: 'FILE',
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(LabelTree);
    const path = args.dataset ?? reclaimInput(flags.groups, flags.outgroup) ?? defaultInput('dataset');
    new Inputs([path, flags.traits]).refuseToReplace([flags.output, flags.export]);
    const options = labelOptions(flags);
    const input = openGenes(path, 'dataset');
    if (!input.isBundle)
      labelOne(
        input.genes[0] as LazyGene<'dataset'>,
        { ...options, source: input.source },
        flags.output ?? 'labelled.json',
        flags.export,
      );
    else if (flags.export === undefined) await labelMany(input, options, flags.output ?? 'labelled.jsonl');
    else
      throw new InputError(
        `--export writes one tree, but ${input.source} holds many genes.`,
        'Leave it out, or validate one gene.',
      );
  }
}

function labelOne(gene: LazyGene<'dataset'>, options: LabelOptions, output: string, exportTo?: string): void {
  if (exportTo === output)
    throw new InputError('--export and --output name the same place.', 'Give each its own file.');
  const dataset = gene.load();
  const labelled = labelTree(dataset, options);
  // The export is written while the document is still unfinished, so that a failure leaves neither.
  writeOutput(output, (write) => {
    if (exportTo !== undefined) writeOutput(exportTo, exportTree(labelled, exportFormat(exportTo)));
    write(serialise(labelled));
  });
  warn(labelled.warnings, dataset.warnings);
  say(...describeLabels(labelled));
  sayWrote(output, exportTo ?? '-');
}

async function labelMany(
  { genes }: GeneFile<'dataset'>,
  options: LabelOptions,
  output: string,
): Promise<void> {
  let described = false;
  const take = (entry: LazyGene<'dataset'>) => () => {
    const dataset = entry.load();
    const document = labelTree(dataset, options);
    if (!described) say(`The first gene, ${entry.gene}:`, ...describeLabels(document));
    described = true;
    return { document, warnings: document.warnings.slice(dataset.warnings.length) };
  };
  await bundleGenes(
    output,
    'labelled',
    genes.map((entry) => (entry.status === 'failed' ? entry : { gene: entry.gene, take: take(entry) })),
  );
}
