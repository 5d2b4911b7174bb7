// Times whole processes. GNU time (Debian's `time`) reports their peak memory.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { packagePath } from '../../src/package.js';
import { influenza, scratchFolder } from './data.js';

export interface Cost {
  seconds: number;
  megabytes: number;
}

const PHYLOSHIFT = [process.execPath, packagePath('bin', 'phyloshift.js')];

/** Where the commands run. */
export const folder = scratchFolder();

/** Reading extra certificates can take Node longer than starting does, which would flatter ratios to its start. */
const env = { NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function measure(command: readonly string[]): Cost {
  const report = join(folder, 'peak-memory.txt');
  const start = performance.now();
  execaSync('time', ['--format=%M', `--output=${report}`, ...command], {
    cwd: folder,
    env,
    stdin: 'ignore',
    stdout: 'ignore',
  });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
}

export const phyloshift = (...args: string[]): Cost => measure([...PHYLOSHIFT, ...args]);

let runs = 0;

/** `phyloshift run` in a new folder, where it has nothing to resume. */
export const run = (...args: string[]): Cost => phyloshift('run', ...args, '--outdir', `run-${++runs}`);

export function runInfluenza(protein: string, ...flags: string[]): Cost {
  const { alignment, tree } = influenza(protein);
  return run('--alignment', alignment, '--tree', tree, '--groups', 'Av,Hu', ...flags);
}

/** The median cost of each action. They take turns, so that a busy moment slows them all alike. */
export function medians<const T extends (() => Cost)[]>(
  rounds: number,
  ...actions: T
): { [I in keyof T]: Cost } {
  const costs = Array.from({ length: rounds }, () => actions.map((action) => action()));
  const median = (i: number, key: keyof Cost): number =>
    costs.map((round) => round[i]![key]).sort((a, b) => a - b)[rounds >> 1]!;
  return actions.map((_, i) => ({ seconds: median(i, 'seconds'), megabytes: median(i, 'megabytes') })) as {
    [I in keyof T]: Cost;
  };
}
