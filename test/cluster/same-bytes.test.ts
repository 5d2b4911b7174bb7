import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN } from '../support/cli.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { alignment, AWKWARD, DATA, FIT_FLAGS, GROUP_FLAGS, OUTDIR, STUDY, TREE } from '../workflow/study.js';
import { ENGINES, slurmRecord } from './support/cluster.js';
import { project, succeeds, whileRunning } from './support/project.js';

const H2 = [
  ...['--alignment', sharedData('influenza', 'H2.faa'), '--tree', sharedData('influenza', 'H2.tree')],
  ...['--groups', 'Av', 'Hu'],
];

describeWithSharedData('H2 gives the bytes of run', () => {
  test.for(ENGINES)('through $title on this machine', async (engine) => {
    const folder = project(engine);
    await succeeds(folder.workflow([...H2, '--shards=3']));
    await folder.expectBytesOfRun('phyloshift-results', H2);
    expect(folder.jobs().map(({ id }) => id)).toEqual(Array(8).fill(undefined));
  });

  test.for(ENGINES)('through $title on both nodes of SLURM, with the resources asked for', async (engine) => {
    const folder = project(engine);
    const resources = ['--partition=other', '--account=lab', '--memory=700M', '--time=20m', '--threads=2'];
    const release = folder.hold('all');
    const command = folder.workflow([...H2, '--profile', 'slurm', '--shards=4', ...resources]);
    await whileRunning(command, () => folder.fits().length === 4);
    release();
    await succeeds(command);
    await folder.expectBytesOfRun('phyloshift-results', H2);

    expect(new Set(folder.fits().map(({ node }) => node))).toEqual(new Set(['node1', 'node2']));
    for (const { id, step, program } of folder.jobs()) {
      expect(program).toBe(BIN);
      expect(await slurmRecord(id)).toMatchObject({
        Partition: 'other',
        Account: 'lab',
        MinMemoryNode: '700M',
        TimeLimit: '00:20:00',
        NumCPUs: step === 'fit-site' ? '2' : '1',
      });
    }
  });
});

describe.for(['local', 'slurm'])('a sample sheet with awkward names, with the %s profile', (profile) => {
  const flags = [`--samplesheet=${DATA}/one-bad.csv`, ...GROUP_FLAGS, ...FIT_FLAGS];

  test.for(ENGINES)('gives the bytes of run through $title, then names the failed gene', async (engine) => {
    const cwd = `in ${AWKWARD}`;
    const folder = project(
      engine,
      Object.fromEntries(Object.entries(STUDY).map(([name, text]) => [`${cwd}/${name}`, text])),
    );
    const release = folder.hold('all');
    const command = folder.workflow([...flags, '--profile', profile, '--shards=4', `--outdir=${OUTDIR}`], {
      cwd,
    });
    if (profile === 'slurm') await whileRunning(command, () => folder.fits().length === 4);
    release();
    const { exitCode, all } = await command;

    expect(all).toContain('1 of 4 genes could not be analysed: lost');
    expect(exitCode).toBe(1);
    await folder.expectBytesOfRun(`${cwd}/${OUTDIR}`, flags, { cwd });
    expect(folder.read(`${cwd}/${OUTDIR}/genes.csv`)).toContain('Cannot read lost.fasta');
    const nodes = profile === 'slurm' ? ['node1', 'node2'] : [undefined];
    expect(new Set(folder.fits().map(({ node }) => node))).toEqual(new Set(nodes));

    expect(folder.list(cwd)).toEqual([DATA, OUTDIR]);
    const written = [folder, folder.probe].flatMap(({ path }) =>
      readdirSync(path(), { recursive: true, encoding: 'utf8' }),
    );
    expect(written.filter((path) => basename(path) === 'ran')).toEqual([]);
  });
});

test.for(ENGINES)('$title gives every setting to its step, for one gene', async (engine) => {
  const folder = project(engine, STUDY);
  const settings = {
    validate: [
      `--gene=-${AWKWARD}`,
      '--prune',
      '--genetic-code=2',
      '--sequence-type=codon',
      '--reference=b2',
    ],
    'label-tree': ['--outgroup=a5,a6', '--labelling=clades'],
    'fit-site': ['--matrix=lg', '--min-count=2', '--bootstrap=9', '--seed=7'],
    fdr: ['--method=holm', '--alpha=0.25'],
  };
  const files = [`--alignment=${DATA}/genes/${AWKWARD}.fasta`, `--tree=${DATA}/tree.nwk`, ...GROUP_FLAGS];
  const flags = [...files, ...Object.values(settings).flat()];
  // More shards than sites, so some have nothing to do.
  await succeeds(folder.workflow([...flags, '--shards=6']));
  await folder.expectBytesOfRun('phyloshift-results', flags);
  for (const [step, expected] of Object.entries(settings)) {
    expect(folder.jobs().find((job) => job.step === step)?.args).toEqual(expect.arrayContaining(expected));
  }
});

test.for(ENGINES)('$title takes the groups from the attribute that was chosen', async (engine) => {
  // Either attribute could give the groups. Each branch takes the host of the last tip before it.
  const tree = TREE.replace(/:[\d.]+/g, (length, at) => {
    const [, host, place] = /.*([ab])(\d)/.exec(TREE.slice(0, at))!;
    return `${length}[&&NHX:host=${host}:place=p${place}]`;
  });
  const folder = project(engine, { 'gene.fasta': alignment(0, 1), 'tree.nhx': tree });
  const flags = ['--alignment=gene.fasta', '--tree=tree.nhx', '--tag-attribute=host'];
  await succeeds(folder.workflow(flags));
  await folder.expectBytesOfRun('phyloshift-results', flags);
  expect(folder.jobs().find(({ step }) => step === 'label-tree')?.args).toContain('--tag-attribute=host');
  expect(folder.json('phyloshift-results/results.json').groups).toEqual(['a', 'b']);
});
