import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, reading } from '../errors.js';
import { readTextFile } from '../formats/text.js';

/** The paths, with each folder replaced by its .json and .jsonl files. Hidden files are unfinished ones. */
export function listDocuments(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (path === '-' || !reading(path, () => statSync(path)).isDirectory()) return [path];
    const names = reading(path, () => readdirSync(path)).filter((name) => /^[^.].*\.jsonl?$/s.test(name));
    if (names.length === 0)
      throw new InputError(`${path} holds no .json files.`, 'Check that the step before wrote there.');
    return names.sort().map((name) => join(path, name));
  });
}

/** The paths in a file that has one on each line. */
export function readPathList(path: string): string[] {
  const { name, text } = readTextFile(path);
  const paths = text.split('\n').filter((line) => line.trim() !== '');
  if (paths.length === 0) throw new InputError(`${name} lists no files.`, 'Put one path on each line.');
  return paths;
}
