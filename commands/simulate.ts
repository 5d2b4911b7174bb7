import { join } from 'node:path';
import { Command, Flags } from '@oclif/core';
import { scenarioOf, simulationFlags } from '../src/cli/flags/simulation.js';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { writeOutput } from '../src/documents/output.js';
import { formatFasta } from '../src/formats/fasta.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { exportTree } from '../src/report/export-tree.js';
import { simulate } from '../src/steps/simulate/simulate.js';
import { truthTable } from '../src/steps/simulate/truth-table.js';
import { count, withCommas } from '../src/words.js';

export default class Simulate extends Command {
  static override summary = 'Make an alignment whose shifted sites are known.';

  static override description =
    'Writes alignment.fasta, the labelled tree.nwk, and truth.csv, which says which sites shift and gives their rates and frequencies. Analysing them shows what a tree can detect.';

  static override usage = 'simulate --tree FILE | --tips N | --results FILE [FLAGS]';

  static override examples = [
    '<%= config.bin %> simulate --tips 100 --shifts 5 --sites 200 --seed 7',
    '<%= config.bin %> simulate --tree examples/tree.nwk --groups Old New --shifted-share 0 --outdir no-shifts',
    '<%= config.bin %> simulate --results phyloshift-results/results.json --model null --outdir fitted-null',
  ];

  static override flags = {
    ...simulationFlags,
    outdir: Flags.string({
      summary: 'Folder for the three files.',
      default: 'simulated',
      helpValue: 'FOLDER',
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Simulate);
    const scenario = scenarioOf(flags);
    const { groups, models, matrix, warnings = [] } = scenario;
    const records = simulate(scenario, models, { matrix, seed: flags.seed });
    const files = new Map([
      [join(flags.outdir, 'alignment.fasta'), formatFasta(records)],
      [join(flags.outdir, 'tree.nwk'), exportTree(scenario, 'newick')],
      [join(flags.outdir, 'truth.csv'), truthTable(groups, models)],
    ]);
    new Inputs([flags.tree, flags.traits]).refuseToReplace([...files.keys()]);
    for (const [path, text] of files) writeOutput(path, text);

    warn(warnings);
    const shifted = withCommas(models.filter((model) => model.shifted).length);
    say(
      `${count(records.length, 'sequence')} in the groups ${groups.join(', ')}; ${count(models.length, 'site')}, ${shifted} shifted.`,
    );
    sayWrote(...files.keys());
  }
}
