import { Args, Command, Flags } from '@oclif/core';
import { say, sayWrote, warn } from '../src/cli/messages.js';
import { listDocuments } from '../src/pipeline/list-documents.js';
import { mergeFiles } from '../src/pipeline/merge-files.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { count } from '../src/words.js';

export default class Merge extends Command {
  static override summary = 'Join the shards that fit-site wrote.';

  static override description =
    'Refuses missing sites, shards that disagree, and shards of other data or settings. A site may be in several shards if they agree.';

  static override examples = [
    '<%= config.bin %> merge',
    '<%= config.bin %> merge fits/1-of-4.json --allow-partial --output partial.json',
  ];

  static override strict = false;

  static override args = {
    fits: Args.string({
      description:
        'Files that fit-site wrote, or folders of them; - is standard input. The default is fits/.',
      ignoreStdin: true,
    }),
  };

  static override flags = {
    'allow-partial': Flags.boolean({
      summary: 'Go on without sites that no shard holds, and mark them missing.',
    }),
    output: Flags.string({
      summary:
        'Where to write; - is standard output. The default is merged.json, or merged.jsonl for many genes.',
      helpValue: 'FILE',
    }),
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Merge);
    const paths = listDocuments(argv.length > 0 ? (argv as string[]) : ['fits']);
    new Inputs(paths).refuseToReplace([flags.output]);
    const { output, written, warnings } = await mergeFiles(paths, {
      output: flags.output,
      allowPartial: flags['allow-partial'],
    });
    warn(warnings);
    const whole =
      written.kind === 'merged' ? count(written.siteCount, 'site') : count(written.genes.length, 'gene');
    say(`Merged ${count(paths.length, 'shard')} into ${whole}.`);
    sayWrote(output);
  }
}
