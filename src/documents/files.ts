import { readFileSync } from 'node:fs';
import { reading } from '../errors.js';
import { readToEnd } from '../formats/text.js';
import { checkDocument, parseJson, serialise } from './check.js';
import { writeOutput } from './output.js';
import type { Document, DocumentOf, Kind } from './types.js';

const STDIN = 0;

/** What to call an input in a message. */
export function sourceName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function readBytes(path: string): Buffer {
  return reading(path, () => (path === '-' ? readToEnd(STDIN) : readFileSync(path)));
}

/** Reads and checks a document of one of these kinds. `-` is standard input. */
export function readDocument<K extends Kind>(path: string, ...kinds: [K, ...K[]]): DocumentOf<K> {
  const source = sourceName(path);
  return checkDocument(parseJson(readBytes(path).toString(), source, kinds[0]), source, ...kinds);
}

/** Checks a document and writes it whole or not at all. `-` is standard output. */
export function writeDocument(path: string, document: Document): void {
  writeOutput(path, serialise(document));
}
