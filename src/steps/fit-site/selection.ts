import { InputError } from '../../errors.js';
import { workBySite } from '../../model/work.js';
import { count } from '../../words.js';
import { requireInteger } from './settings.js';

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Sites count from 1, and a range includes both ends. */
export type Selection = { from: number; to: number } | { shard: Shard };

/** A gene is cut into pieces of at most this share of a shard, which bounds how uneven the shards can be. */
const LARGEST_PIECE = 1 / 8;

/** The bin of each item: the largest first, each into the bin that is emptiest so far. */
function assignToBins(works: readonly number[], binCount: number): Int32Array {
  const loads = new Float64Array(Math.min(binCount, works.length));
  const bins = new Int32Array(works.length);
  for (const item of Array.from(works.keys()).sort((a, b) => works[b]! - works[a]!)) {
    let emptiest = 0;
    for (let bin = 1; bin < loads.length; bin++) if (loads[bin]! < loads[emptiest]!) emptiest = bin;
    loads[emptiest]! += works[item]!;
    bins[item] = emptiest;
  }
  return bins;
}

/** The sites of each of `shardCount` shards of about equal work. Shards past the number of sites are left out. */
export function shareSites(works: readonly number[], shardCount: number): number[][] {
  const shards: number[][] = [];
  assignToBins(works, shardCount).forEach((bin, i) => (shards[bin] ??= []).push(i + 1));
  return shards;
}

/**
 * For each gene of a scan, the pieces of it that fall to one shard: a large gene is split among shards, and
 * small ones are batched.
 */
export function shareGenes(works: readonly number[], shard: Shard): Shard[][] {
  requireShard(shard);
  const largest = (LARGEST_PIECE * works.reduce((sum, work) => sum + work, 0)) / shard.count;
  const pieces = works.flatMap((work, gene) => {
    const parts = shard.count === 1 ? 1 : Math.ceil(work / largest) || 1;
    return Array.from({ length: parts }, (_, i) => ({
      gene,
      work: work / parts,
      index: i + 1,
      count: parts,
    }));
  });
  const bins = assignToBins(
    pieces.map(({ work }) => work),
    shard.count,
  );
  const mine = works.map((): Shard[] => []);
  pieces.forEach(({ gene, index, count }, i) => {
    if (bins[i] === shard.index - 1) mine[gene]!.push({ index, count });
  });
  return mine;
}

function requireShard({ index, count }: Shard): void {
  if (requireInteger('The shard', index, 1) > requireInteger('The number of shards', count, 1)) {
    throw new InputError(`There is no shard ${index} of ${count}.`, `Shards count from 1 to ${count}.`);
  }
}

/** The selected sites, ascending; all of them when there is no selection. */
export function selectSites(sequences: readonly string[], minCount: number, selection?: Selection): number[] {
  const siteCount = sequences[0]!.length;
  if (selection && 'shard' in selection) {
    requireShard(selection.shard);
    return (
      shareSites(workBySite(sequences, minCount), selection.shard.count)[selection.shard.index - 1] ?? []
    );
  }
  const { from, to } = selection ?? { from: 1, to: siteCount };
  requireInteger('The last site', to, requireInteger('The first site', from, 1));
  if (from > siteCount) {
    throw new InputError(
      `There is no site ${from}: the alignment has ${count(siteCount, 'site')}.`,
      `Choose sites from 1 to ${siteCount}.`,
    );
  }
  return Array.from({ length: Math.min(to, siteCount) - from + 1 }, (_, i) => from + i);
}

/** The default name of a selection's file, without its extension. */
export function nameOfSelection(selection?: Selection): string {
  if (!selection) return 'all';
  if ('shard' in selection) return `${selection.shard.index}-of-${selection.shard.count}`;
  return selection.from === selection.to ? `${selection.from}` : `${selection.from}-${selection.to}`;
}
