// Pairs the sequences of an alignment with the tips of a tree.
import type { DatasetNode } from '../../documents/schemas/dataset.js';
import { InputError } from '../../errors.js';
import { splitFirstWord } from '../../formats/lines.js';
import type { SequenceRecord } from '../../formats/parsed.js';
import { excerpt, Problems } from '../../formats/problems.js';
import { listWithNearMisses, nameKey } from '../../phylo/names.js';
import { prune } from '../../phylo/prune.js';
import { count, listOf } from '../../words.js';
import type { CheckedTree } from './tree.js';

export interface Alignment {
  file: string;
  records: SequenceRecord[];
  /** Whether a name may be followed by a description. */
  described?: boolean;
}

interface MatchOptions {
  prune?: boolean;
  /** A species tree is expected to have tips that a gene lacks. */
  isSpeciesTree?: boolean;
  /** The sequence that numbers the sites, which need not be in the tree. */
  reference?: SequenceRecord;
}

/** The keys under which a sequence may be known: its whole name, and its name without a description. */
export function keysOf({ name }: SequenceRecord, described = false): string[] {
  return described ? [nameKey(name), nameKey(splitFirstWord(name)[0])] : [nameKey(name)];
}

export function matchToTree(
  alignment: Alignment,
  tree: CheckedTree,
  options: MatchOptions,
): { tree: DatasetNode[]; sequences: string[]; warnings: string[] } {
  const tips = tree.nodes.flatMap(({ name }) => name ?? []);
  const { byTip, strangers } = pair(alignment, tips);
  const bare = tips.filter((tip) => !byTip.has(tip));
  const unplaced = strangers.filter((record) => record !== options.reference).map(({ name }) => name);
  const missing = options.isSpeciesTree ? [] : bare;
  if (byTip.size < 2 || (!options.prune && unplaced.length + missing.length > 0)) {
    throw mismatch(alignment.file, tree.file, { unplaced, missing, bare, shared: byTip.size });
  }

  const warnings: string[] = [];
  if (unplaced.length > 0) {
    warnings.push(
      `Left out ${count(unplaced.length, 'sequence')} that the tree lacks: ${listWithNearMisses(unplaced.sort(), bare)}.`,
    );
  }
  if (missing.length > 0)
    warnings.push(`Pruned ${count(missing.length, 'tip')} without a sequence: ${listOf(missing)}.`);
  if (unplaced.length < strangers.length) {
    warnings.push(
      `The reference ${options.reference!.name} is not in the tree. It numbers the sites and is not analysed.`,
    );
  }
  const nodes = bare.length === 0 ? tree.nodes : pruneAnnotated(tree.nodes, (name) => byTip.has(name));
  return {
    // Where the files differ in spaces and underscores, the result must not depend on which has which.
    tree: nodes.map((node) => {
      const { name } = node;
      if (name === undefined || options.isSpeciesTree || byTip.get(name)!.name === name) return node;
      return { ...node, name: nameKey(name) };
    }),
    sequences: tips.flatMap((tip) => byTip.get(tip)?.sequence ?? []),
    warnings,
  };
}

function pair(
  { file, records, described }: Alignment,
  tips: string[],
): { byTip: Map<string, SequenceRecord>; strangers: SequenceRecord[] } {
  const tipByKey = new Map(tips.map((tip) => [nameKey(tip), tip]));
  const byTip = new Map<string, SequenceRecord>();
  const strangers: SequenceRecord[] = [];
  const problems = new Problems(file);
  for (const record of records) {
    const tip = keysOf(record, described)
      .map((key) => tipByKey.get(key))
      .find(Boolean);
    const rival = tip === undefined ? undefined : byTip.get(tip);
    if (tip === undefined) strangers.push(record);
    else if (!rival) byTip.set(tip, record);
    else {
      const cause = `the name ${excerpt(tip, 100)} is a duplicate of that on line ${rival.line}`;
      problems.add(record.line, cause, 'Give each sequence its own name, before the first space.');
    }
  }
  problems.throwIfAny();
  return { byTip, strangers };
}

function mismatch(
  alignment: string,
  tree: string,
  {
    unplaced,
    missing,
    bare,
    shared,
  }: { unplaced: string[]; missing: string[]; bare: string[]; shared: number },
): InputError {
  const lines: string[] = [];
  if (unplaced.length > 0) {
    const are = unplaced.length === 1 ? 'is not a tip' : 'are not tips';
    lines.push(
      `${count(unplaced.length, 'sequence')} in ${alignment} ${are} of ${tree}: ${listWithNearMisses(unplaced, bare)}`,
    );
  }
  if (missing.length > 0) {
    const have = missing.length === 1 ? 'has' : 'have';
    lines.push(
      `${count(missing.length, 'tip')} of ${tree} ${have} no sequence in ${alignment}: ${listWithNearMisses(missing, unplaced)}`,
    );
  }
  if (shared < 2) {
    lines.unshift(`${alignment} and ${tree} share ${shared === 0 ? 'no names' : 'only one name'}.`);
    return new InputError(
      lines.join('\n'),
      'Check that the files belong together, and use the same names in both.',
    );
  }
  return new InputError(
    lines.join('\n'),
    `Make the names agree, or pass --prune to analyse the ${count(shared, 'sequence')} that both files share.`,
  );
}

/** Which labels and tags matter is not known until label-tree, so a node that has its own is kept for now. */
function pruneAnnotated(nodes: DatasetNode[], keeps: (name: string) => boolean): DatasetNode[] {
  const marks = ({ tag, attributes }: DatasetNode): string => JSON.stringify([tag, attributes]);
  return prune(nodes, ({ name }) => keeps(name!), {
    canJoin: (upper, child) => upper.label === undefined && marks(upper) === marks(child),
    canBeRoot: () => true,
  });
}
