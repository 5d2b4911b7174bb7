import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { execa } from 'execa';
import type { EngineCommand } from './engine.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STDIN = 0;

/** Runs an engine to its end, passing signals on to it, and returns its exit code as a shell would give it. */
export async function startEngine({ program, args, cwd, env }: EngineCommand): Promise<number> {
  // After a signal the engine cancels its jobs, which takes as long as it takes.
  const engine = execa(program, args, {
    cwd,
    env,
    stdio: 'inherit',
    reject: false,
    forceKillAfterDelay: false,
  });
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal has sent Ctrl-C to the engine too, and a second one would stop it cancelling its jobs.
    if (signal !== 'SIGINT' || !isatty(STDIN)) engine.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  const result = await engine;
  for (const signal of SIGNALS) process.off(signal, forward);

  if (result.signal !== undefined) return 128 + constants.signals[result.signal];
  if (result.exitCode === undefined)
    throw new Error(`Cannot start ${program}: ${result.originalMessage ?? ''}`);
  return result.exitCode;
}
