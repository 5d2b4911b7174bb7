import { Command } from '@oclif/core';
import { requireSomeGene, sayReady } from '../src/cli/bundle-genes.js';
import { correctionFlags } from '../src/cli/flags/correction.js';
import { fitFlags, fitOptions } from '../src/cli/flags/fit.js';
import { inputFlags, inputOptions } from '../src/cli/flags/inputs.js';
import { labelFlags, labelOptions } from '../src/cli/flags/labels.js';
import { outdirFlag } from '../src/cli/flags/outdir.js';
import { jobSettings, workflowFlags } from '../src/cli/flags/workflow.js';
import { say } from '../src/cli/messages.js';
import { checkGenes } from '../src/pipeline/workflow/check-genes.js';
import { copyWorkflow } from '../src/pipeline/workflow/copy-out.js';
import { findEngine } from '../src/pipeline/workflow/find-engine.js';
import { analysisSettings, thisPhyloshift } from '../src/pipeline/workflow/settings.js';
import { startEngine } from '../src/pipeline/workflow/start-engine.js';
import { chooseWorkFolder } from '../src/pipeline/workflow/work-folder.js';

const analysisFlags = { ...inputFlags, ...labelFlags, ...fitFlags, ...correctionFlags, outdir: outdirFlag };

export default class Workflow extends Command {
  static override summary = 'Run the whole analysis through Nextflow or Snakemake, here or on SLURM.';

  static override description =
    'The results are those of run, byte for byte. The inputs are checked before anything is queued, and the same command resumes an interrupted analysis. Arguments after -- go to the engine.';

  static override usage = 'workflow --engine nextflow|snakemake [FLAGS] [-- ENGINE ARGUMENTS]';

  static override examples = [
    '<%= config.bin %> workflow --engine nextflow --alignment examples/alignment.fasta --tree examples/tree.nwk --groups Old New',
    '<%= config.bin %> workflow --engine snakemake --profile slurm --samplesheet samples.csv --groups Old New --shards 200 -- --jobs 50',
    '<%= config.bin %> workflow --engine snakemake --copy-to my-workflow',
  ];

  static override flags = { ...analysisFlags, ...workflowFlags };

  async run(): Promise<void> {
    const end = this.argv.includes('--') ? this.argv.indexOf('--') : this.argv.length;
    const extra = this.argv.slice(end + 1);
    const { flags } = await this.parse(Workflow, this.argv.slice(0, end));
    if (flags['copy-to'] !== undefined) {
      copyWorkflow(flags.engine, flags['copy-to']);
      say(`Copied the workflow to ${flags['copy-to']}. Its jobs run the phyloshift on PATH.`);
      return;
    }

    const settings = {
      ...analysisSettings(flags, Object.keys(analysisFlags)),
      ...jobSettings(flags),
      phyloshift: thisPhyloshift(),
    };
    const engine = findEngine(flags.engine, flags.profile);
    const workFolder = chooseWorkFolder(flags.outdir, flags['work-dir']);
    // A matrix that cannot be read would otherwise fail every shard.
    fitOptions(flags);
    const { genes, failures } = checkGenes(inputOptions(flags), labelOptions(flags));
    requireSomeGene(failures, genes);
    sayReady(failures, genes);

    const command = engine.prepare({ settings, profile: flags.profile, workFolder, extra });
    say(`Starting ${flags.engine}, which keeps its files in ${workFolder}`);
    process.exitCode = await startEngine(command);
  }
}
