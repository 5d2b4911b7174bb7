import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { packagePath } from '../../src/package.js';

export const BIN = packagePath('bin', 'phyloshift.js');

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder, with these files in it, in which to type commands as a user would. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const root = mkdtempSync(join(tmpdir(), 'phyloshift-'));
  folders.push(root);
  const path = (...parts: string[]) => join(root, ...parts);
  const folder = {
    path,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    json: (name: string) => JSON.parse(folder.read(name)),
    has: (name: string) => existsSync(path(name)),
    list: (name = '.') => readdirSync(path(name)).sort(),
    write(name: string, content: string | Buffer) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    },
    /** Runs phyloshift. A string is split at its spaces. */
    run(args: string | string[], options: { input?: string | Buffer; env?: Record<string, string> } = {}) {
      const argv = typeof args === 'string' ? args.split(' ') : args;
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...argv], {
        cwd: root,
        encoding: 'utf8',
        input: options.input ?? '',
        env: { ...process.env, ...options.env },
        maxBuffer: 1 << 28,
        // A test's own time limit cannot end a synchronous wait.
        timeout: 120_000,
      });
      return { status, stdout, stderr };
    },
    /** Runs phyloshift, which must succeed. */
    ok(args: string | string[], options: { input?: string | Buffer; env?: Record<string, string> } = {}) {
      const result = folder.run(args, options);
      if (result.status !== 0)
        throw new Error(`phyloshift ${args} exited ${result.status}:\n${result.stderr}`);
      return result;
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
