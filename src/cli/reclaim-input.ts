// Which file label-tree reads, and in which format it exports.
import { extname } from 'node:path';
import { InputError } from '../errors.js';
import type { TreeFormat } from '../report/export-tree.js';

const FORMATS: [extensions: RegExp, format: TreeFormat][] = [
  [/^(?:\.(?:nwk|newick|nhx|tree?|txt))?$/i, 'newick'],
  [/^\.(?:nex|nexus|nxs)$/i, 'nexus'],
  [/^\.(?:xml|phyloxml)$/i, 'phyloxml'],
];

/** A flag that takes several values also takes a file that follows it. This gives the file back. */
export function reclaimInput(...lists: (string[] | undefined)[]): string | undefined {
  const isInput = (value: string): boolean =>
    value === '-' || /\.jsonl?$/i.test(value) || value.startsWith('/dev/');
  return lists.find((values = []) => values.length > 1 && isInput(values.at(-1)!))?.pop();
}

export function exportFormat(path: string): TreeFormat {
  const format = FORMATS.find(([extensions]) => extensions.test(extname(path)))?.[1];
  if (format) return format;
  throw new InputError(
    `The extension of ${path} names no tree format.`,
    'Give --export a file that ends in .nwk, .nex or .xml.',
  );
}
