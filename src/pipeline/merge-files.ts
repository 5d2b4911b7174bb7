import { openGenes, writeBundle, type GeneFile, type LazyGene } from '../documents/bundle.js';
import { digestOf } from '../documents/digest.js';
import { sourceName, writeDocument } from '../documents/files.js';
import type { Bundle, FailedGene, Fits, Merged } from '../documents/types.js';
import { InputError } from '../errors.js';
import { merge } from '../steps/merge.js';
import { count, listOf } from '../words.js';

interface Options {
  output?: string;
  allowPartial?: boolean;
}

interface Outcome {
  output: string;
  written: Merged | Bundle;
  warnings: string[];
}

/** Merges the shards of one gene into a document, or those of a scan into a bundle, and writes it. */
export async function mergeFiles(
  paths: readonly string[],
  { output, allowPartial }: Options,
): Promise<Outcome> {
  const first = openGenes(paths[0]!, 'fits');
  function* files(): Generator<GeneFile<'fits'>> {
    yield first;
    for (const path of paths.slice(1)) {
      const file = openGenes(path, 'fits');
      if (
        file.isBundle !== first.isBundle ||
        digestOf(file.allGenes ?? []) !== digestOf(first.allGenes ?? [])
      ) {
        throw new InputError(
          `${first.source} and ${file.source} are not of one analysis: they are shards of different sets of genes.`,
          'Remove the shards of the other analysis.',
        );
      }
      yield file;
    }
  }
  function* documents(): Generator<Fits> {
    for (const { genes } of files()) yield (genes[0] as LazyGene<'fits'>).load();
  }

  if (first.isBundle) {
    output ??= 'merged.jsonl';
    return mergeBundles(files(), first.allGenes ?? [], output, allowPartial);
  }
  output ??= 'merged.json';
  const merged = merge(documents(), { allowPartial, names: paths.map(sourceName) });
  writeDocument(output, merged);
  return { output, written: merged, warnings: merged.warnings };
}

async function mergeBundles(
  files: Iterable<GeneFile<'fits'>>,
  allGenes: readonly string[],
  output: string,
  allowPartial = false,
): Promise<Outcome> {
  const failures = new Map<string, FailedGene>();
  const pieces = new Map(
    allGenes.map((gene): [string, { source: string; piece: LazyGene<'fits'> }[]] => [gene, []]),
  );
  for (const { source, genes } of files) {
    for (const piece of genes) {
      if (piece.status === 'failed') failures.set(piece.gene, piece);
      else pieces.set(piece.gene, [...(pieces.get(piece.gene) ?? []), { source, piece }]);
    }
  }

  const absent = allGenes.filter((gene) => pieces.get(gene)!.length === 0 && !failures.has(gene));
  if (absent.length > 0 && !allowPartial) {
    throw new InputError(
      `No shard holds ${count(absent.length, 'gene')} of the scan: ${listOf(absent)}.`,
      'Fit the missing shards with fit-site, or pass --allow-partial to go on without them.',
    );
  }
  const disputed = [...failures.keys()].find((gene) => pieces.get(gene)?.length);
  if (disputed !== undefined) {
    throw new InputError(
      `The shards are not of one analysis: ${disputed} failed in some and was fitted in others.`,
      'Remove the shards of the other analysis.',
    );
  }

  const partial: string[] = [];
  const written = await writeBundle(output, { holds: 'merged' }, (bundle) => {
    for (const [gene, found] of pieces) {
      if (found.length === 0) {
        bundle.fail(failures.get(gene) ?? { gene, status: 'failed', reason: 'No shard held this gene.' });
        continue;
      }
      const shards = found.map(({ piece }) => piece.load());
      const merged = merge(shards, { allowPartial, names: found.map(({ source }) => source) });
      if (merged.sites.some(({ status }) => status === 'missing')) partial.push(gene);
      bundle.add(merged);
    }
  });
  const warnings = [
    ...(absent.length > 0 ? [`No shard holds ${count(absent.length, 'gene')}: ${listOf(absent)}.`] : []),
    ...(partial.length > 0
      ? [`Sites are missing from ${count(partial.length, 'gene')}: ${listOf(partial)}.`]
      : []),
  ];
  return { output, written, warnings };
}
