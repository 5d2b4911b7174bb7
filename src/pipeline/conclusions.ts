// The files that say that an analysis is finished. A run removes them first, so that if it is killed it leaves no
// older one's. The workflows do the same where they copy their results out.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../documents/files.js';
import { attempt, InputError } from '../errors.js';
import { isOthersGenesTable, type Inputs } from './own-files.js';
import { sitesDrawnIn } from './report.js';

const CONCLUSIONS = [
  'merged.json',
  'results.json',
  'results.csv',
  'genes.csv',
  'report.html',
  'sites.svg',
  'tree.svg',
  // Last, since it lists the genes whose own conclusions are to go.
  'scan.json',
];

/** Removes those in a folder, and those of each gene of a scan there. Shards stay, for resuming. */
export function removeConclusions(folder: string, inputs: Inputs): void {
  const paths = [...scannedFolders(folder), folder]
    .flatMap((place) => [...figuresIn(place), ...CONCLUSIONS].map((name) => join(place, name)))
    .filter((path) => existsSync(path) && !(path.endsWith('genes.csv') && isOthersGenesTable(path)));
  inputs.refuseToReplace(paths);
  for (const path of paths) rmSync(path);
}

function figuresIn(folder: string): string[] {
  return sitesDrawnIn(folder).map((site) => `site-${site}.svg`);
}

function scannedFolders(folder: string): string[] {
  const scan = attempt(() => readDocument(join(folder, 'scan.json'), 'scan'));
  if (scan instanceof InputError) return [];
  return scan.genes.flatMap((gene) => (gene.status === 'analysed' ? join(folder, 'genes', gene.folder) : []));
}
