import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { commandsUnder, ONE_GENE, pageFiles } from './doc-blocks.js';
import { pathWithPhyloshift } from './installed.js';

async function follow(heading: string, files: Record<string, string> = {}) {
  const folder = scratch({ ...pageFiles(), ...files });
  const options = { cwd: folder.path(), env: { PATH: pathWithPhyloshift() }, reject: false };
  return { folder, ...(await execa('bash', commandsUnder(heading), options)) };
}

test.for([
  {
    heading: 'One gene',
    flags: ONE_GENE,
    outdir: '.',
    files: ['results.json', 'results.csv', 'report.html'],
  },
  { heading: 'Through pipes', flags: ONE_GENE, outdir: '.', files: ['results.json', 'results.csv'] },
  {
    heading: 'Many genes',
    flags: ['--samplesheet=samples.csv', '--groups=Old,New'],
    outdir: 'scan',
    files: ['scan.json', 'results.csv', 'genes.csv', 'report.html'],
  },
])(
  'the commands under $heading in docs/pipelines.md give the bytes of run',
  async ({ heading, flags, outdir, files }) => {
    const { folder, exitCode, stderr } = await follow(heading);
    expect(exitCode, stderr).toBe(0);
    folder.ok(['run', ...flags, '--outdir=by-run']);
    for (const name of files)
      expect(folder.read(`${outdir}/${name}`), name).toBe(folder.read(`by-run/${name}`));
  },
);

test('the commands for many genes finish the others and then fail, if one gene does', async () => {
  const { folder, exitCode } = await follow('Many genes', {
    'samples.csv': `${pageFiles()['samples.csv']}lost,lost.fasta,tree.nwk\n`,
  });
  expect(exitCode).toBe(1);
  expect(folder.has('scan/report.html')).toBe(true);
});
