// A bundle carries a whole scan between two steps as one file, so that a workflow has the same few jobs and
// short command lines for any number of genes. It is JSON Lines: a document for each gene, then an index.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError, reading } from '../errors.js';
import { checkDocument, parseJson, serialise, writeAgain, wrongKind } from './check.js';
import { readBytes, sourceName } from './files.js';
import { Output } from './output.js';
import { header, type Bundle, type DocumentOf, type FailedGene } from './types.js';

export type GeneKind = Bundle['holds'];

/** A gene whose document is read when it is asked for, so that one gene is in memory at a time. */
export interface LazyGene<K extends GeneKind> {
  gene: string;
  status: 'stored';
  work?: number;
  load: () => DocumentOf<K>;
}

/** The genes of a bundle, or the one gene of a plain document. */
export interface GeneFile<K extends GeneKind> {
  source: string;
  isBundle: boolean;
  /** False for a pipe, which can be read only once. */
  canReopen: boolean;
  genes: (LazyGene<K> | FailedGene)[];
  allGenes?: string[];
}

interface Bytes {
  canReopen: boolean;
  size: number;
  read(offset: number, length: number): Buffer;
}

/** A file is read in pieces. A pipe can be read only once, so it is held in memory. */
function openBytes(path: string): Bytes {
  const stats = path === '-' ? undefined : reading(path, () => statSync(path));
  if (!stats?.isFile()) {
    const all = readBytes(path);
    return {
      canReopen: false,
      size: all.length,
      read: (offset, length) => all.subarray(offset, offset + length),
    };
  }
  return {
    canReopen: true,
    size: stats.size,
    read(offset, length) {
      const descriptor = reading(path, () => openSync(path, 'r'));
      try {
        const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, stats.size - offset)));
        return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** The last line and where it starts. */
function lastLine(bytes: Bytes): { text: string; offset: number } {
  for (let length = 1 << 18; ; length *= 8) {
    const start = Math.max(0, bytes.size - length);
    const tail = bytes.read(start, length);
    let end = tail.length;
    while (end > 0 && tail[end - 1]! <= 0x20) end--;
    const newline = tail.subarray(0, end).lastIndexOf('\n');
    if (newline >= 0 || start === 0)
      return { text: tail.toString('utf8', newline + 1), offset: start + newline + 1 };
  }
}

/** Opens a plain document or a bundle of them. `-` is standard input. */
export function openGenes<K extends GeneKind>(path: string, kind: K): GeneFile<K> {
  const source = sourceName(path);
  const bytes = openBytes(path);
  const { canReopen } = bytes;
  const parse = <T extends GeneKind | 'bundle'>(text: string, name: string, wanted: T): DocumentOf<T> =>
    checkDocument(parseJson(text, name, kind), name, wanted);

  const last = lastLine(bytes);
  if (last.text.startsWith('{"kind":"bundle"')) {
    const { holds, genes, allGenes } = parse(last.text, source, 'bundle');
    if (holds !== kind) throw wrongKind(source, holds, kind);
    const lazyGenes = genes.map((entry): LazyGene<K> | FailedGene => {
      if (entry.status === 'failed') return entry;
      const { gene, status, work, offset } = entry;
      const load = (): DocumentOf<K> =>
        parse(bytes.read(offset, entry.bytes).toString(), `gene ${gene} in ${source}`, kind);
      return { gene, status, work, load };
    });
    return { source, canReopen, isBundle: true, genes: lazyGenes, allGenes };
  }
  if (last.offset > 0 && last.text.startsWith('{') && bytes.read(last.offset - 2, 1).toString() === '}') {
    throw new InputError(
      `${source} is cut short: it holds several documents and no index.`,
      writeAgain(kind),
    );
  }
  const document = parse(last.offset === 0 ? last.text : bytes.read(0, bytes.size).toString(), source, kind);
  const { gene } = document as DocumentOf<GeneKind>;
  return { source, canReopen, isBundle: false, genes: [{ gene, status: 'stored', load: () => document }] };
}

export interface BundleWriter<K extends GeneKind> {
  add(document: DocumentOf<K>, work?: number): void;
  fail(failure: FailedGene): void;
}

/** Writes the genes that `fill` adds as one bundle, whole or not at all, and returns its index. */
export async function writeBundle<K extends GeneKind>(
  path: string,
  contents: { holds: K; allGenes?: string[] },
  fill: (bundle: BundleWriter<K>) => void | Promise<void>,
): Promise<Bundle> {
  const index: Bundle = { ...header('bundle'), ...contents, genes: [] };
  const output = new Output(path);
  let offset = 0;
  try {
    await fill({
      add(document: DocumentOf<GeneKind>, work) {
        const line = serialise(document);
        const bytes = Buffer.byteLength(line);
        index.genes.push({ gene: document.gene, status: 'stored', offset, bytes, work });
        output.write(line);
        offset += bytes;
      },
      fail: (failure) => index.genes.push(failure),
    });
    output.write(serialise(index));
    output.finish();
    return index;
  } finally {
    output.discard();
  }
}
