import { expect, test } from 'vitest';
import { DATA, FIT_FLAGS, GROUP_FLAGS, STUDY } from '../workflow/study.js';
import { ENGINES, slurm, slurmRecord } from './support/cluster.js';
import { project, succeeds, whileRunning } from './support/project.js';

const ANALYSIS = [`--samplesheet=${DATA}/good.csv`, ...GROUP_FLAGS, ...FIT_FLAGS];
const ON_SLURM = [...ANALYSIS, '--profile', 'slurm', '--shards=3', '--memory=600M', '--time=20m'];

test.for(ENGINES)(
  '$title retries a job cancelled with scancel, with more memory and time',
  async (engine) => {
    const folder = project(engine, STUDY);
    const release = folder.hold(2);
    const command = folder.workflow(ON_SLURM);
    await whileRunning(command, () => folder.shard(2).length === 1);
    await slurm('scancel', folder.shard(2)[0]!.id!);
    await whileRunning(command, () => folder.shard(2).length === 2);
    release();
    await succeeds(command);

    expect(await Promise.all(folder.shard(2).map(({ id }) => slurmRecord(id)))).toMatchObject([
      { JobState: 'CANCELLED', MinMemoryNode: '600M', TimeLimit: '00:20:00' },
      { JobState: 'COMPLETED', MinMemoryNode: '1200M', TimeLimit: '00:40:00' },
    ]);
    expect(
      folder
        .fits()
        .map(({ shard }) => shard)
        .sort(),
    ).toEqual([1, 2, 2, 3]);
    await folder.expectBytesOfRun('phyloshift-results', ANALYSIS);
  },
);

test.for(ENGINES)('$title, interrupted, resumes without repeating finished shards', async (engine) => {
  const folder = project(engine, STUDY);
  const release = folder.hold(2);
  const command = folder.workflow(ON_SLURM);
  let printed = '';
  command.all.on('data', (text) => (printed += text));
  // The engine must have seen validate, label-tree and the other two shards finish.
  const hasSeenFour = () =>
    engine.name === 'snakemake'
      ? /^4 of \d+ steps/m.test(printed)
      : folder.probe.has('trace') && folder.probe.read('trace').match(/COMPLETED/g)?.length === 4;
  await whileRunning(command, () => folder.shard(2).length === 1 && hasSeenFour());

  // The signal goes to phyloshift alone, and the engine would otherwise wait for the held shard.
  command.kill('SIGINT');
  expect((await command).exitCode).toBeGreaterThan(0);
  expect(folder.has('phyloshift-results/results.csv')).toBe(false);
  // Snakemake 7 overlooks a job if it is interrupted while asking for that job's state.
  if (engine.title === 'snakemake-7') await slurm('scancel', folder.shard(2)[0]!.id!);
  const state = async () => (await slurmRecord(folder.shard(2)[0]!.id)).JobState;
  while ((await state()) !== 'CANCELLED') expect(await state()).toMatch(/COMPLETING|CANCELLED/);
  release();

  await succeeds(folder.workflow(ON_SLURM));
  expect(folder.fits().map(({ shard }) => shard)).toEqual([2]);
  expect(folder.steps()).not.toContain('label-tree');
  await folder.expectBytesOfRun('phyloshift-results', ANALYSIS);
});
