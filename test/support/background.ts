import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { BIN } from './cli.js';

/** Starts phyloshift and leaves it running. It is killed, if need be, when the test ends. */
export function start(cwd: string, args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

/** Waits until something is so. The test's own time limit ends a wait in vain. */
export async function until(isSo: () => boolean) {
  while (!isSo()) await sleep(5);
}
