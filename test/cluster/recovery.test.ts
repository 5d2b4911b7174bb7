import { expect, test } from 'vitest';
import { DATA, FIT_FLAGS, GROUP_FLAGS, STUDY } from '../workflow/study.js';
import { ENGINES, slurm, slurmRecord } from './support/cluster.js';
import { project, succeeds, whileRunning } from './support/project.js';

const ANALYSIS = [`--samplesheet=${DATA}/good.csv`, ...GROUP_FLAGS, ...FIT_FLAGS];
const ON_SLURM = [...ANALYSIS, '--profile', 'slurm', '--shards=3', '--memory=600M', '--time=20m'];

// One analysis meets both mishaps, since an engine on SLURM spends most of its time waiting between steps.
test.for(ENGINES)(
  '$title resumes without repeating finished shards, and retries a cancelled job with more memory and time',
  async (engine) => {
    const folder = project(engine, STUDY);
    const release = folder.hold(2);
    const interrupted = folder.workflow(ON_SLURM);
    let printed = '';
    interrupted.all.on('data', (text) => (printed += text));
    // The engine must have seen validate, label-tree and the other two shards finish.
    const hasSeenFour = () =>
      engine.name === 'snakemake'
        ? /^4 of \d+ steps/m.test(printed)
        : folder.probe.has('trace') && folder.probe.read('trace').match(/COMPLETED/g)?.length === 4;
    await whileRunning(interrupted, () => folder.shard(2).length === 1 && hasSeenFour());

    // The signal goes to phyloshift alone, and the engine would otherwise wait for the held shard.
    interrupted.kill('SIGINT');
    expect((await interrupted).exitCode).toBeGreaterThan(0);
    expect(folder.has('phyloshift-results/results.csv')).toBe(false);
    // Snakemake 7 overlooks a job if it is interrupted while asking for that job's state.
    if (engine.title === 'snakemake-7') await slurm('scancel', folder.shard(2)[0]!.id!);
    const state = async () => (await slurmRecord(folder.shard(2)[0]!.id)).JobState;
    while ((await state()) !== 'CANCELLED') expect(await state()).toMatch(/COMPLETING|CANCELLED/);

    const resumed = folder.workflow(ON_SLURM);
    await whileRunning(resumed, () => folder.shard(2).length === 1);
    await slurm('scancel', folder.shard(2)[0]!.id!);
    await whileRunning(resumed, () => folder.shard(2).length === 2);
    release();
    await succeeds(resumed);

    expect(folder.steps()).not.toContain('label-tree');
    expect(folder.fits().map(({ shard }) => shard)).toEqual([2, 2]);
    expect(await Promise.all(folder.shard(2).map(({ id }) => slurmRecord(id)))).toMatchObject([
      { JobState: 'CANCELLED', MinMemoryNode: '600M', TimeLimit: '00:20:00' },
      { JobState: 'COMPLETED', MinMemoryNode: '1200M', TimeLimit: '00:40:00' },
    ]);
    await folder.expectBytesOfRun('phyloshift-results', ANALYSIS);
  },
);
