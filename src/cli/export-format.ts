import { extname } from 'node:path';
import { InputError } from '../errors.js';
import type { TreeFormat } from '../report/export-tree.js';

const FORMATS: [extensions: RegExp, format: TreeFormat][] = [
  [/^(?:\.(?:nwk|newick|nhx|tree?|txt))?$/i, 'newick'],
  [/^\.(?:nex|nexus|nxs)$/i, 'nexus'],
  [/^\.(?:xml|phyloxml)$/i, 'phyloxml'],
];

/** The format that --export asks for, by its file's extension. */
export function exportFormat(path: string): TreeFormat {
  const format = FORMATS.find(([extensions]) => extensions.test(extname(path)))?.[1];
  if (format) return format;
  throw new InputError(
    `The extension of ${path} names no tree format.`,
    'Give --export a file that ends in .nwk, .nex or .xml.',
  );
}
