import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../src/package.js';
import { start, until } from '../support/background.js';
import { BIN, scratch } from '../support/cli.js';
import { EXAMPLE } from '../support/data.js';

const STACK_FRAME = /^\s+at /m;
const NOBODY = 65534;
/** Far more work than a test could wait for. */
const ENDLESS = ['run', ...EXAMPLE, '--bootstrap', '9999999', '--threads', '2'];

describe('a mishap ends with a message, and no file that looks finished', () => {
  const folder = scratch();

  beforeAll(() => {
    folder.ok(['run', ...EXAMPLE, '--outdir', '.']);
  });

  test.runIf(existsSync('/dev/full'))('a full disk', () => {
    expect(folder.run('merge --output /dev/full')).toMatchObject({
      status: 1,
      stderr: 'Error: Cannot write /dev/full: the disk is full.\nMake room and run the command again.\n',
    });
  });

  test('a disk that fills in the middle of a file', () => {
    const script = 'trap "" XFSZ; ulimit -f 8; exec "$@"';
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', script, 'sh', process.execPath, BIN, 'fdr', '--outdir', 'small'],
      {
        cwd: folder.path(),
        encoding: 'utf8',
      },
    );
    expect(stderr).toMatch(/^Error: Cannot write small\/results/);
    expect(stderr).not.toMatch(STACK_FRAME);
    expect(status).toBe(1);
    expect(folder.list('small')).toEqual([]);
  });

  test('a read-only folder', () => {
    // Root may write anywhere, so root runs this as nobody, from a copy that nobody can read.
    const open = scratch({ 'merged.json': folder.read('merged.json') });
    for (const part of ['bin', 'dist', 'package.json', 'oclif.manifest.json']) {
      cpSync(packagePath(part), open.path(part), { recursive: true });
    }
    chmodSync(open.path(), 0o555);
    const { status, stderr } = spawnSync(process.execPath, ['bin/phyloshift.js', 'fdr'], {
      cwd: open.path(),
      encoding: 'utf8',
      uid: process.getuid?.() === 0 ? NOBODY : undefined,
    });
    chmodSync(open.path(), 0o755);
    expect(stderr).toBe(
      'Error: Cannot write results.json: permission is denied.\nChoose another place for the output.\n',
    );
    expect(status).toBe(2);
  });

  test('a closed pipe', async () => {
    const { child, ended } = start(folder.path(), ['fdr', '--output', '-']);
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 1, signal: null, stderr: '' });
  });

  test('Ctrl-C', async () => {
    const { child, ended } = start(folder.path(), [...ENDLESS, '--outdir', 'stopped']);
    await until(() => folder.has('stopped/labelled.nwk'));
    child.kill('SIGINT');
    const { signal, stderr } = await ended;
    expect(signal).toBe('SIGINT');
    expect(stderr).not.toMatch(STACK_FRAME);
    expect(folder.list('stopped').filter((name) => /merged|results|report/.test(name))).toEqual([]);
  });

  test.each([
    ['exits', 'process.exit(9)'],
    ['throws', 'throw new Error("out of luck")'],
  ])('a worker that %s', (how, death) => {
    // The worker dies in the middle of a task, after some thousands of likelihoods.
    folder.write(
      'die.cjs',
      `const { log } = Math;
      let calls = 0;
      if (!require('node:worker_threads').isMainThread) Math.log = (x) => { if (++calls > 5000) { ${death} } return log(x); };`,
    );
    const { status, stderr } = folder.run([...ENDLESS, '--outdir', how], {
      env: { NODE_OPTIONS: '--require ./die.cjs' },
    });
    expect(stderr).toMatch(/Error: A worker thread failed/);
    expect(stderr).not.toMatch(STACK_FRAME);
    expect(status).toBe(1);
    expect(folder.list(how).filter((name) => /merged|results|report/.test(name))).toEqual([]);
  });
});
