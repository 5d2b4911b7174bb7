import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { packagePath } from '../../src/package.js';
import { BIN, scratch } from '../support/cli.js';

/** Lays out the package in a folder as npm installs it, and returns its command. */
export function installPackage(folder: string): string {
  const { files } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { files: string[] };
  mkdirSync(folder, { recursive: true });
  for (const name of [...files, 'package.json'])
    cpSync(packagePath(name), join(folder, name), { recursive: true });
  symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'));
  return join(folder, 'bin', 'phyloshift.js');
}

/** A PATH with `phyloshift` ahead of the rest. */
export function pathWithPhyloshift(rest = process.env.PATH): string {
  const folder = scratch();
  symlinkSync(BIN, folder.path('phyloshift'));
  return [folder.path(), rest].join(delimiter);
}
