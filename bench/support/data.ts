import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { packagePath } from '../../src/package.js';

/** A file of the public data, which is kept outside the repository. */
export function dataPath(...parts: string[]): string {
  const path = resolve(process.env.PHYLOSHIFT_DATA ?? packagePath('..', 'shared', 'data'), ...parts);
  if (!existsSync(path)) throw new Error(`There is no ${path}. docs/performance.md says what to download.`);
  return path;
}

/** The files of an influenza protein. PB1 has several trees, of which this takes the first. */
export function influenza(protein: string): { alignment: string; tree: string } {
  return {
    alignment: dataPath('influenza', `${protein}.faa`),
    tree: dataPath('influenza', `${protein === 'PB1' ? 'PB1_1' : protein}.tree`),
  };
}

/** An empty folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'phyloshift-bench-'));
  process.on('exit', () => {
    rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}
