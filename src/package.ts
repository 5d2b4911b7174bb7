import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module runs from src/ in tests and from a bundle under dist/ otherwise. */
function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return found ? folder : findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** The path of a file that ships with the package. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export const PACKAGE = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };

export const VERSION = PACKAGE.version;
