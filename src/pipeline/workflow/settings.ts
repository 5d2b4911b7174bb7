import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, reading } from '../../errors.js';
import { isMatrixName } from '../../model/matrix.js';
import { packagePath } from '../../package.js';
import type { Settings } from './engine.js';

const FILE_FLAGS = ['alignment', 'tree', 'samplesheet', 'traits'];

/** These flags by the workflows' names for them, with absolute paths, since jobs run in other folders. */
export function analysisSettings(flags: Record<string, unknown>, names: readonly string[]): Settings {
  const entries = names.map((name) => {
    const value = flags[name] as Settings[string];
    return [name.replaceAll('-', '_'), typeof value === 'string' ? located(name, value) : value] as const;
  });
  return Object.fromEntries(entries);
}

function located(flag: string, value: string): string {
  if (flag === 'outdir') return resolve(value);
  const isFile = flag === 'matrix' ? !isMatrixName(value.toLowerCase()) : FILE_FLAGS.includes(flag);
  if (!isFile) return value;
  if (value === '-' || /^\/dev\/(?:stdin$|fd\/)/.test(value) || isPipe(value)) {
    throw new InputError(
      `--${flag} is a pipe or standard input, which jobs cannot read.`,
      'Save it as a file that every node can see.',
    );
  }
  return resolve(value);
}

function isPipe(path: string): boolean {
  return reading(path, () => statSync(path, { throwIfNoEntry: false }))?.isFIFO() ?? false;
}

/** The command for jobs: this very program and Node, whatever is on their PATH. */
export function thisPhyloshift(): string[] {
  return [process.execPath, packagePath('bin', 'phyloshift.js')];
}
