import { basename } from 'node:path';
import { digestOf } from '../documents/digest.js';
import { header, type Dataset } from '../documents/types.js';
import { attempt, InputError } from '../errors.js';
import type { ParsedTree, SequenceRecord } from '../formats/parsed.js';
import { parseAlignment, parseTree } from '../formats/recognise.js';
import type { Row } from '../formats/table.js';
import type { TextFile } from '../formats/text.js';
import { listWithNearMisses, nameKey } from '../phylo/names.js';
import { checkAlignment } from './validate/alignment.js';
import { keysOf, matchToTree, type Alignment } from './validate/match.js';
import { toProteins, type SequenceOptions } from './validate/proteins.js';
import { checkTree } from './validate/tree.js';

export type { TextFile };

export interface ValidateOptions extends SequenceOptions {
  /** The default is the name of the alignment's file, without its extensions. */
  gene?: string;
  /** Keep the names that both files share, rather than refuse a mismatch. */
  prune?: boolean;
  /** The sequence whose own numbering the results also give. */
  reference?: string;
}

/** A gene's inputs, with the files that the genes of a scan may share already parsed. */
export interface GeneInput {
  alignment: TextFile;
  tree?: { file: string; parsed: ParsedTree; isSpeciesTree?: boolean };
  traits?: Row[];
  /** In a scan, a gene that lacks the reference sequence is still analysed. */
  inScan?: boolean;
}

const EXTENSION =
  /(?<=.)\.(?:aln|afa|fa[as]?|fna|fasta|mfa|msa|phy|phylip|pml|paml|nex|nexus|nxs|clustal|sth|sto|stk|txt)$/i;

/** Reads an alignment and a tree, checks them and matches them. Without a tree, the alignment's file must hold one. */
export function validate(
  input: { alignment: TextFile; tree?: TextFile },
  options: ValidateOptions = {},
): Dataset {
  const { alignment, tree } = input;
  try {
    return validateGene({ alignment, tree: tree && { file: tree.name, parsed: parseTree(tree) } }, options);
  } catch (error) {
    throw (error instanceof InputError && tree && faultsOfBoth(alignment, tree)) || error;
  }
}

/** Where each file has faults of its own, the user hears of both at once. */
function faultsOfBoth(alignment: TextFile, tree: TextFile): InputError | undefined {
  const faults = [
    attempt(() => checkAlignment(alignment.name, parseAlignment(alignment))),
    attempt(() => checkTree(tree.name, parseTree(tree), () => true)),
  ].filter((result) => result instanceof InputError);
  if (faults.length < 2) return undefined;
  const remedies = new Set(faults.map(({ remedy }) => remedy));
  return new InputError(faults.map(({ problem }) => problem).join('\n'), [...remedies].join('\n'));
}

export function validateGene(input: GeneInput, options: ValidateOptions): Dataset {
  const file = input.alignment.name;
  const parsed = parseAlignment(input.alignment);
  const proteins = toProteins(file, checkAlignment(file, parsed), parsed.declared, options);
  const alignment = { file, records: proteins.records, described: parsed.described };
  const warnings = [...(parsed.warnings ?? []), ...proteins.warnings];

  const source = input.tree ?? (parsed.readTree && { file, parsed: parsed.readTree() });
  if (!source) throw new InputError(`${file} holds no tree.`, 'Give one with --tree.');
  const keys = new Set(alignment.records.flatMap((record) => keysOf(record, parsed.described)));
  const checked = checkTree(source.file, source.parsed, (name) => keys.has(nameKey(name)));

  const reference = findReference(alignment, options.reference, input.inScan ? warnings : undefined);
  const { prune = false } = options;
  const isSpeciesTree = input.tree?.isSpeciesTree;
  const {
    tree,
    sequences,
    warnings: leftOut,
  } = matchToTree(alignment, checked, { prune, isSpeciesTree, reference });
  const content = {
    tree,
    // One letter for an unknown residue, so that a protein and its codons give the same bytes.
    sequences: sequences.map((sequence) => sequence.replaceAll('?', 'X')),
    ...(reference && { reference: { name: nameKey(options.reference!), sequence: reference.sequence } }),
    ...(isSpeciesTree && { speciesTree: checked.nodes }),
    ...(checked.groups && { treeGroups: checked.groups }),
    ...(input.traits && { traits: input.traits }),
  };
  return {
    ...header('dataset'),
    gene: options.gene || geneNameOf(file),
    inputDigest: digestOf(content),
    warnings: [...warnings, ...checked.warnings, ...leftOut],
    settings: { ...proteins.settings, prune },
    ...content,
  };
}

/** "H1" for data/H1.aln.fasta.gz. Other dots stay, since OG12.1.fa and OG12.2.fa are two genes. */
export function geneNameOf(path: string): string {
  let name = basename(path)
    .replace(/(?<=.)\.gz$/i, '')
    .replace(/(?<=.)\.[A-Za-z]\w*$/, '');
  while (EXTENSION.test(name)) name = name.replace(EXTENSION, '');
  return name || 'gene';
}

/** A missing reference is an error, or a warning if there is a list to add it to. */
function findReference(
  { file, records, described }: Alignment,
  name?: string,
  warnings?: string[],
): SequenceRecord | undefined {
  if (name === undefined) return undefined;
  const key = nameKey(name);
  const found =
    records.find((record) => nameKey(record.name) === key) ??
    records.find((record) => keysOf(record, described).includes(key));
  if (found) return found;
  const wanted = listWithNearMisses(
    [name],
    records.map((record) => record.name),
  );
  if (!warnings)
    throw new InputError(
      `${file} has no sequence named ${wanted}.`,
      'Give --reference the name of one of its sequences.',
    );
  warnings.push(`The alignment lacks the reference ${wanted}, so its sites have only their column numbers.`);
  return undefined;
}
