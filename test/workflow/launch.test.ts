// What `phyloshift workflow` does around an engine, with a script in the engine's place. test/cluster has the real ones.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, realpathSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, scratch } from '../support/cli.js';
import { alignment, AWKWARD, sheet, TREE } from './study.js';

const GENE = ['--alignment=gene.fasta', '--tree=tree.nwk', '--groups=a,b'];
const NOTE_ARGUMENTS =
  "require('node:fs').writeFileSync(__dirname + '/started', JSON.stringify(process.argv.slice(2)));";

/** A folder with one gene, and nothing on PATH but these programs, each of which runs this script. */
function withPrograms(programs: string[], script = NOTE_ARGUMENTS) {
  const folder = scratch({ 'gene.fasta': alignment(0, 1), 'tree.nwk': TREE });
  for (const program of programs) {
    folder.write(`bin/${program}`, `#!${process.execPath}\n${script}`);
    chmodSync(folder.path('bin', program), 0o755);
  }
  const env = { PATH: folder.path('bin'), XDG_CACHE_HOME: folder.path('cache') };
  const workflow = (engine: string, ...args: string[]) =>
    folder.run(['workflow', '--engine', engine, ...args], { env });
  return { ...folder, env, workflow, real: (name: string) => `${realpathSync(folder.path())}/${name}` };
}

describe('says how to install what is missing', () => {
  test.for([
    ['nextflow', 'bioconda nextflow'],
    ['snakemake', 'pip install snakemake'],
  ])('%s', ([engine, remedy]) => {
    const folder = withPrograms([]);
    const { status, stderr } = folder.workflow(engine!, ...GENE);
    expect(status).toBe(2);
    expect(stderr).toContain(`Cannot find ${engine} on PATH.`);
    expect(stderr).toContain(remedy);
    expect(folder.list()).toEqual(['gene.fasta', 'tree.nwk']);
  });

  test("Snakemake's plugin for SLURM", () => {
    const refusal = "snakemake: error: argument --executor/-e: invalid choice: 'slurm'";
    const folder = withPrograms(['snakemake'], `console.error("${refusal}"); process.exit(2);`);
    const { status, stderr } = folder.workflow('snakemake', ...GENE, '--profile=slurm');
    expect(status).toBe(2);
    expect(stderr).toContain('pip install snakemake-executor-plugin-slurm');
  });

  test('SLURM', () => {
    const { status, stderr } = withPrograms(['nextflow']).workflow('nextflow', ...GENE, '--profile=slurm');
    expect(status).toBe(2);
    expect(stderr).toMatch(/Cannot find sbatch on PATH.\n.*login node/);
  });
});

describe('before the engine starts', () => {
  const FILES = GENE.slice(0, 2);

  test.for<[string, string[], string]>([
    ['a missing alignment', ['--alignment=lost.fasta', '--tree=tree.nwk'], 'Cannot read lost.fasta'],
    ['a group without tips', [...FILES, '--groups=a,b,zebra'], 'zebra'],
    ['a missing matrix', [...GENE, '--matrix=lost.dat'], 'lost.dat'],
    ['a scan whose every gene fails', ['--samplesheet=genes.csv', '--groups=a,b'], 'No gene can be analysed'],
    ['standard input', ['--alignment=-', '--tree=tree.nwk'], '--alignment is a pipe or standard input'],
    ['a partition without a cluster', [...GENE, '--partition=short'], 'Add --profile slurm'],
    [
      'a partition that is no name',
      [...GENE, '--profile=site', '--partition=a;b'],
      '--partition cannot be a;b',
    ],
    ['memory without a unit', [...GENE, '--profile=site', '--memory=8'], '--memory cannot be 8'],
    ['no time', [...GENE, '--profile=site', '--time=0h'], '--time cannot be 0h'],
    ['a work folder that a shell would split', [...GENE, '--work-dir=my work'], 'Give --work-dir a folder'],
  ])('refuses %s', ([, args, message]) => {
    const folder = withPrograms(['nextflow']);
    folder.write('genes.csv', sheet(['lost', 'lost.fasta']));
    const { status, stderr } = folder.workflow('nextflow', ...args);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
    expect(folder.has('bin/started') || folder.has('phyloshift-results')).toBe(false);
  });

  test('warns of a gene that will fail, and goes on with the others', () => {
    const folder = withPrograms(['nextflow']);
    folder.write('genes.csv', sheet(['good', 'gene.fasta'], ['lost', 'lost.fasta']));
    const { stderr } = folder.workflow('nextflow', '--samplesheet=genes.csv', '--groups=a,b');
    expect(stderr).toContain('Warning: lost cannot be analysed: Cannot read lost.fasta');
    expect(folder.has('bin/started')).toBe(true);
  });
});

describe.for([
  ['nextflow', '-params-file'],
  ['snakemake', '--configfile'],
] as const)('%s is given', ([engine, fileFlag]) => {
  test('the settings in a file, with absolute paths and this phyloshift', () => {
    const folder = withPrograms([engine]);
    folder.workflow(
      engine,
      ...GENE,
      `--gene=${AWKWARD}`,
      '--profile=site',
      '--memory=1.5GB',
      '--time=2d',
      '--min-count=2',
    );
    const args: string[] = folder.json('bin/started');
    expect(folder.json(args[args.indexOf(fileFlag) + 1]!.replace(folder.real(''), ''))).toMatchObject({
      alignment: folder.real('gene.fasta'),
      outdir: folder.real('phyloshift-results'),
      gene: AWKWARD,
      min_count: 2,
      memory_mb: 1536,
      minutes: 2880,
      phyloshift: [process.execPath, BIN],
    });
  });

  test('the arguments after -- as they are', () => {
    const folder = withPrograms([engine]);
    const extra = ['--help', '--shards', AWKWARD, '--'];
    expect(folder.workflow(engine, ...GENE, '--', ...extra).status).toBe(0);
    expect(folder.json('bin/started').slice(-extra.length)).toEqual(extra);
  });
});

test('the engine works in the cache if a shell would misread the output folder', () => {
  const folder = withPrograms(['nextflow']);
  const { stderr } = folder.workflow('nextflow', ...GENE, `--outdir=${AWKWARD}`);
  expect(stderr).toContain(`keeps its files in ${folder.real('cache/phyloshift/')}`);
  expect(folder.json('bin/started').join()).not.toContain(AWKWARD);
});

describe("the engine's end is passed on", () => {
  test.for([
    ['process.exit(7)', 7],
    ["process.kill(process.pid, 'SIGKILL')", 137],
  ] as const)('%s exits with %i', ([script, code]) => {
    expect(withPrograms(['nextflow'], script).workflow('nextflow', ...GENE).status).toBe(code);
  });

  test.for(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)('after %s, which reaches the engine', async (signal) => {
    const script = `process.on('${signal}', () => process.exit(42)); console.log('ready'); setTimeout(() => {}, 60_000);`;
    const folder = withPrograms(['nextflow'], script);
    const command = spawn(process.execPath, [BIN, 'workflow', '--engine=nextflow', ...GENE], {
      cwd: folder.path(),
      env: folder.env,
    });
    await once(command.stdout, 'data');
    command.kill(signal);
    expect(await once(command, 'exit')).toEqual([42, null]);
  });
});

describe('--copy-to', () => {
  test.for([
    ['nextflow', 'modules/phyloshift/fit_site/main.nf'],
    ['snakemake', 'workflow/rules/steps.smk'],
  ])('copies the %s workflow with no engine installed, and never over an edited copy', ([engine, file]) => {
    const folder = withPrograms([]);
    expect(folder.workflow(engine!, '--copy-to=mine').status).toBe(0);
    expect(folder.read(`mine/${file}`)).toContain('fit-site');

    folder.write(`mine/${file}`, 'edited');
    const { status, stderr } = folder.workflow(engine!, '--copy-to=mine');
    expect(status).toBe(2);
    expect(stderr).toContain('mine already exists');
    expect(folder.read(`mine/${file}`)).toBe('edited');
  });
});
