import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../errors.js';

/** Whether a shell takes this path literally without quotes. */
export function isPlainPath(path: string): boolean {
  return /^[\p{L}\p{N}_./+@-]+$/u.test(path);
}

/** The absolute path without links, as the engines see it, of a folder that need not exist yet. */
function realPath(path: string): string {
  const absolute = resolve(path);
  return existsSync(absolute)
    ? realpathSync(absolute)
    : join(realPath(dirname(absolute)), basename(absolute));
}

/**
 * Where an engine keeps its files. Both engines write this path into shell commands without proper quoting, so
 * if the output folder's is not plain, they work in the user's cache, which a cluster's nodes share too.
 */
export function chooseWorkFolder(outdir: string, given?: string): string {
  const inOutdir = realPath(join(outdir, 'work'));
  const name = createHash('sha256').update(inOutdir).digest('hex').slice(0, 16);
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'phyloshift', name);
  const candidates = given === undefined ? [inOutdir, realPath(cache)] : [realPath(given)];
  const folder = candidates.find(isPlainPath);
  if (folder !== undefined) return folder;
  throw new InputError(
    `The engine cannot work in ${candidates[0]!}: it would write that path into shell commands unquoted.`,
    'Give --work-dir a folder whose whole path has only letters, digits and _ . / + @ -',
  );
}
