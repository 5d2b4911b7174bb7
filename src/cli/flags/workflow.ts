import { Flags, type Interfaces } from '@oclif/core';
import { InputError } from '../../errors.js';
import type { Settings } from '../../pipeline/workflow/engine.js';

const MEGABYTES = { M: 1, G: 1024, T: 1024 ** 2 };
const MINUTES = { m: 1, h: 60, d: 24 * 60 };

/** A number with a unit, as a whole number of the smallest unit. */
function amount(flag: string, text: string, units: Record<string, number>, examples: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?([a-z])b?$/i.exec(text) ?? [];
  const size = Object.entries(units).find(([name]) => name.toLowerCase() === unit?.toLowerCase())?.[1];
  const value = Math.ceil(Number(number) * (size ?? NaN));
  if (value > 0) return value;
  throw new InputError(
    `--${flag} cannot be ${text}.`,
    `Give a number above 0 with its unit, as in ${examples}.`,
  );
}

function slurmName(flag: string, name: string | undefined): string | undefined {
  if (name === undefined || /^\w[\w.,-]*$/.test(name)) return name;
  throw new InputError(`--${flag} cannot be ${name}.`, 'Give its name in SLURM: letters, digits and _ . , -');
}

const helpGroup = 'WORKFLOW';

export const workflowFlags = {
  engine: Flags.option({
    summary: 'The workflow engine.',
    options: ['nextflow', 'snakemake'] as const,
    required: true,
    helpGroup,
  })(),
  profile: Flags.string({
    summary: "Where jobs run: local, slurm, or a profile of your own in the engine's terms.",
    helpValue: 'NAME',
    default: 'local',
    helpGroup,
  }),
  shards: Flags.integer({
    summary: 'The number of fit-site jobs; 16 unless given. It does not change the results.',
    helpValue: 'N',
    min: 1,
    helpGroup,
  }),
  threads: Flags.integer({
    summary: 'The CPUs for each fit-site job; 1 unless given.',
    helpValue: 'N',
    min: 1,
    helpGroup,
  }),
  partition: Flags.string({ summary: 'The SLURM partition.', helpValue: 'NAME', helpGroup }),
  account: Flags.string({ summary: 'The SLURM account.', helpValue: 'NAME', helpGroup }),
  memory: Flags.string({
    summary: "The memory for a cluster job's first attempt, such as 500M or 8G; 2G unless given.",
    helpValue: 'SIZE',
    helpGroup,
  }),
  time: Flags.string({
    summary: "The time limit of a cluster job's first attempt, such as 30m, 12h or 2d; 4h unless given.",
    helpValue: 'TIME',
    helpGroup,
  }),
  retries: Flags.integer({
    summary: 'How many times to try a killed job again, with more memory and time; 2 unless given.',
    helpValue: 'N',
    min: 0,
    helpGroup,
  }),
  'work-dir': Flags.string({
    summary: "The folder for the engine's own files; work/ in the output folder unless given.",
    helpValue: 'FOLDER',
    helpGroup,
  }),
  'copy-to': Flags.string({
    summary: 'Copy the workflow to this new folder for editing, and run nothing.',
    helpValue: 'FOLDER',
    helpGroup,
  }),
};

/** The settings that size and place the jobs. Their defaults are the workflows'. */
export function jobSettings(flags: Interfaces.InferredFlags<typeof workflowFlags>): Settings {
  const { profile, shards, threads, retries, memory, time } = flags;
  const forCluster = (['partition', 'account', 'memory', 'time'] as const).find((name) => name in flags);
  if (profile === 'local' && forCluster) {
    throw new InputError(
      `--${forCluster} is for jobs on a cluster, and these would run on this machine.`,
      `Add --profile slurm, or leave out --${forCluster}.`,
    );
  }
  return {
    shards,
    threads,
    retries,
    partition: slurmName('partition', flags.partition),
    account: slurmName('account', flags.account),
    memory_mb: memory === undefined ? undefined : amount('memory', memory, MEGABYTES, '500M or 8G'),
    minutes: time === undefined ? undefined : amount('time', time, MINUTES, '30m, 12h or 2d'),
  };
}
