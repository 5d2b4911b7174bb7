import { expect, test } from 'vitest';
import { slurm } from './support/cluster.js';

test('the test cluster listens on loopback only, also while a job runs', async () => {
  const sockets = (
    await slurm('srun', 'ss', '--listening', '--tcp', '--udp', '--numeric', '--processes')
  ).split('\n');
  const ours = sockets.filter((line) => /"(slurm|srun|munge|maria)/.test(line));
  for (const program of ['slurmctld', 'slurmd', 'slurmdbd', 'srun'])
    expect(ours.join()).toContain(`"${program}"`);
  expect(ours.filter((line) => !line.split(/\s+/)[4]!.startsWith('127.'))).toEqual([]);
});
