import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa, execaSync } from 'execa';
import { packagePath } from '../../../src/package.js';

const SCRIPT = packagePath('scripts', 'test-cluster.sh');

const [ROOT, SLURM_CONF, USER] = execaSync('bash', [
  '-c',
  'eval "$("$0" env)" && printf "%s\\n" "$PHYLOSHIFT_TEST_CLUSTER" "$SLURM_CONF" "$USER"',
  SCRIPT,
]).stdout.split('\n') as [string, string, string];

export interface Engine {
  title: string;
  name: 'nextflow' | 'snakemake';
  env: Record<string, string>;
  /** Arguments that make the engine look at the queue every second, not every minute. */
  polling: string[];
}

/** A missing engine fails the suite: a skipped test would pass for a proven one. */
function installed(title: string, name: Engine['name'], polling: string[]): Engine {
  const bin = join(ROOT, title, 'bin');
  if (!existsSync(join(bin, name))) throw new Error(`${title} is missing. Run ${SCRIPT} install.`);
  if (!existsSync(SLURM_CONF)) throw new Error(`The test cluster is not running. Run ${SCRIPT} start.`);
  const PATH = [bin, process.env.PATH].join(delimiter);
  return { title, name, polling, env: { PATH, SLURM_CONF, USER, LC_ALL: 'C.UTF-8' } };
}

export const NEXTFLOW = installed('nextflow', 'nextflow', [
  '-c',
  packagePath('test/cluster/support/polling.config'),
]);
export const SNAKEMAKES = [
  installed('snakemake-7', 'snakemake', []),
  installed('snakemake-9', 'snakemake', ['--slurm-init-seconds-before-status-checks=1']),
];
export const ENGINES = [NEXTFLOW, ...SNAKEMAKES];

export async function slurm(command: string, ...args: string[]): Promise<string> {
  return (await execa(command, args, { env: { SLURM_CONF } })).stdout;
}

/** What SLURM itself records of a job. */
export async function slurmRecord(id: string | undefined): Promise<Record<string, string>> {
  const fields = (await slurm('scontrol', 'show', 'job', String(id))).matchAll(/(\w+)=(\S+)/g);
  return Object.fromEntries([...fields].map(([, name, value]) => [name, value]));
}
