import { resolve } from 'node:path';
import { Command, Flags } from '@oclif/core';
import { labelOptions } from '../src/cli/flags/labels.js';
import { warn } from '../src/cli/messages.js';
import { withProgress } from '../src/cli/progress.js';
import { writeOutput } from '../src/documents/output.js';
import type { Dataset } from '../src/documents/types.js';
import { readTextFile } from '../src/formats/text.js';
import { withWorkers } from '../src/pipeline/threads.js';
import { tdg09Yaml } from '../src/report/tdg09-yaml.js';
import { fdr } from '../src/steps/fdr.js';
import { fitSites } from '../src/steps/fit-site/fit-sites.js';
import { selectSites } from '../src/steps/fit-site/selection.js';
import { FIT_DEFAULTS } from '../src/steps/fit-site/settings.js';
import { labelTree } from '../src/steps/label-tree.js';
import { merge } from '../src/steps/merge.js';
import { validate } from '../src/steps/validate.js';

export default class Tdg09 extends Command {
  static override summary = 'Stand in for TdG09: take its flags, and print its YAML.';

  static override description = 'Each flag may be written with one dash, as TdG09 has it, or with two.';

  static override examples = [
    '<%= config.bin %> tdg09 -alignment examples/alignment.fasta -tree examples/tree.nwk -groups Old New -threads 2 > out.yaml',
  ];

  static override flags = {
    alignment: Flags.string({ summary: 'Protein alignment.', required: true, helpValue: 'FILE' }),
    tree: Flags.string({ summary: 'Rooted tree with branch lengths.', required: true, helpValue: 'FILE' }),
    groups: Flags.string({
      summary: "Prefixes of the groups' names, the root's first.",
      required: true,
      multiple: true,
      helpValue: 'NAME',
    }),
    threads: Flags.integer({ summary: 'Most threads to use.', default: 1, min: 1, helpValue: 'N' }),
  };

  async run(): Promise<void> {
    const started = new Date();
    const options = this.argv.join(' ');
    const argv = this.argv.map((word) => word.replace(/^-(?=(alignment|tree|groups|threads)$)/, '--'));
    const { flags } = await this.parse(Tdg09, argv);

    const dataset = validate({ alignment: readTextFile(flags.alignment), tree: readTextFile(flags.tree) });
    const labelled = labelTree(dataset, { groups: groupsInUse(labelOptions(flags).groups ?? [], dataset) });
    const sites = selectSites(labelled.sequences, FIT_DEFAULTS.minCount);
    const fits = await withWorkers(flags.threads, (workers) =>
      withProgress(sites.length, 'sites', (onProgress) =>
        fitSites(labelled, sites, {}, { workers, onProgress }),
      ),
    );
    const results = fdr(merge([fits]), { method: 'tdg09' });

    warn(results.warnings);
    const files = { treeFile: resolve(flags.tree), alignmentFile: resolve(flags.alignment) };
    writeOutput(
      '-',
      tdg09Yaml(results, { started, ended: new Date(), workingDirectory: process.cwd(), options, ...files }),
    );
  }
}

/** TdG09 goes on without a group that no tip is in, where run would stop. */
function groupsInUse(groups: string[], { tree }: Dataset): string[] {
  const used = groups.filter((group) => tree.some(({ name }) => name?.startsWith(group)));
  if (used.length < 2) return groups;
  warn(
    groups
      .filter((group) => !used.includes(group))
      .map((group) => `No tip is in the group ${group}, so it is left out.`),
  );
  return used;
}
