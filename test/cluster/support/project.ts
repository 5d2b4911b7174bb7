import { readdirSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { afterAll, expect } from 'vitest';
import { packagePath } from '../../../src/package.js';
import { BIN, scratch } from '../../support/cli.js';
import type { Engine } from './cluster.js';

/** One start of a step, as probe.mjs notes it. */
export interface Job {
  program: string;
  step: string;
  shard?: number;
  args: string[];
  id?: string;
  node?: string;
}

const PROBE = pathToFileURL(packagePath('test/cluster/support/probe.mjs'));

/** The files at the top of an output folder, and each gene's results and pages. */
const PUBLISHED = /^(\w+\.\w+|genes\/[^/]+\/(results\.json|report\.html|\w+\.svg))$/;

/** Ends the engines that a failed test leaves running. */
const leftovers = new AbortController();
afterAll(() => leftovers.abort());

/** A user's folder with these files, in which to run an engine and watch the steps that it starts. */
export function project(engine: Engine, files: Record<string, string | Buffer> = {}) {
  const folder = scratch(files);
  const probe = scratch({ jobs: '' });
  const env = {
    ...engine.env,
    NODE_OPTIONS: `--import=${PROBE.href}`,
    PHYLOSHIFT_PROBE: probe.path(),
    XDG_CACHE_HOME: probe.path('cache'),
  };

  function start(
    program: string,
    args: string[],
    options: { cwd?: string; env?: Record<string, string> } = {},
  ) {
    probe.write('jobs', '');
    return execa(program, args, {
      cwd: folder.path(options.cwd ?? '.'),
      env: { ...env, ...options.env },
      stdin: 'ignore',
      all: true,
      reject: false,
      cancelSignal: leftovers.signal,
    });
  }

  const jobs = (): Job[] =>
    probe
      .read('jobs')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));

  const contents = (outdir: string): Record<string, string> =>
    Object.fromEntries(
      readdirSync(folder.path(outdir), { recursive: true, encoding: 'utf8' })
        .filter((name) => PUBLISHED.test(name))
        .map((name) => [name, folder.read(`${outdir}/${name}`)]),
    );

  return {
    ...folder,
    probe,
    start,
    jobs,
    /** The steps that the last command started, in the order of their names. */
    steps: () =>
      jobs()
        .map(({ step }) => step)
        .sort(),
    fits: () => jobs().filter(({ step }) => step === 'fit-site'),
    shard: (number: number) => jobs().filter(({ shard }) => shard === number),

    /** `phyloshift workflow` with this engine. */
    workflow(args: string[], { bin = BIN, cwd = '.' } = {}) {
      const extra = args.includes('slurm') || engine.name === 'nextflow' ? engine.polling : [];
      return start(process.execPath, [bin, 'workflow', '--engine', engine.name, ...args, '--', ...extra], {
        cwd,
      });
    },

    /** Keeps a shard's job from finishing until the returned function is called. */
    hold(shard: number | 'all') {
      probe.write(`hold-${shard}`, '');
      return () => rmSync(probe.path(`hold-${shard}`));
    },

    /** Holds the folder to what `phyloshift run` writes for these flags: the same files, with the same bytes. */
    async expectBytesOfRun(outdir: string, args: string[], { bin = BIN, cwd = '.' } = {}) {
      rmSync(folder.path('by-run'), { recursive: true, force: true });
      const run = [bin, 'run', ...args, '--threads=1', '--outdir', folder.path('by-run')];
      const { stderr } = await execa(process.execPath, run, { cwd: folder.path(cwd), reject: false });
      const [expected, actual] = [contents('by-run'), contents(outdir)];
      expect(Object.keys(expected), stderr).toEqual(expect.arrayContaining(['results.csv', 'report.html']));
      expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
      expect(Object.keys(expected).filter((name) => actual[name] !== expected[name])).toEqual([]);
    },
  };
}

/** Waits for a command and shows all that it printed if it failed. */
export async function succeeds(command: Promise<{ exitCode?: number; all?: unknown }>): Promise<string> {
  const { exitCode, all } = await command;
  expect(exitCode, String(all)).toBe(0);
  return String(all);
}

/** Waits until something is so, and fails at once if the command ends first. */
export async function whileRunning(command: Promise<{ all?: unknown }>, isSo: () => boolean): Promise<void> {
  const pause = () => new Promise<undefined>((resolve) => setTimeout(resolve, 200));
  while (!isSo()) {
    const ended = await Promise.race([command, pause()]);
    if (ended) throw new Error(`The command ended too soon:\n${String(ended.all)}`);
  }
}
