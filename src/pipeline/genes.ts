// Finds the genes that the input flags name: one alignment, a folder of them, or a sample sheet.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Dataset, FailedGene } from '../documents/types.js';
import { InputError, reading } from '../errors.js';
import { Problems } from '../formats/problems.js';
import { parseTree } from '../formats/recognise.js';
import { parseSampleSheet, type Sample } from '../formats/samplesheet.js';
import { parseTable } from '../formats/table.js';
import { readTextFile, type TextFile } from '../formats/text.js';
import {
  geneNameOf,
  validate,
  validateGene,
  type GeneInput,
  type ValidateOptions,
} from '../steps/validate.js';
import { checkTree } from '../steps/validate/tree.js';
import { compareText } from '../words.js';

export interface InputOptions extends ValidateOptions {
  /** The path of a file, or of a folder with a file for each gene. */
  alignment?: string;
  tree?: string;
  samplesheet?: string;
}

export interface Gene {
  gene: string;
  /** The paths of the files that are this gene's own. */
  files: string[];
  /** Reads and validates the gene's files. An input error concerns this gene alone. */
  load(): Dataset;
}

/** What lies beside alignments in a folder. Any other file is taken for one, so that no gene is passed over. */
const NOT_AN_ALIGNMENT =
  /^\.|^readme|~$|\.(?:nwk|newick|nhx|tree?|trees|treefile|contree|iqtree|xml|csv|tsv|xlsx?|jsonl?|ya?ml|md|html|pdf|svg|png|log|fai|sh)(?:\.gz)?$/i;

/** The genes in the order of their names. A fault that concerns them all is thrown at once. */
export function findGenes(options: InputOptions): { isScan: boolean; genes: Gene[] } {
  const { alignment, tree, samplesheet } = options;
  if (alignment !== undefined && samplesheet !== undefined) {
    throw new InputError('--alignment and --samplesheet each say what to analyse.', 'Give only one of them.');
  }
  if ([alignment, tree, samplesheet].filter((path) => path === '-').length > 1) {
    throw new InputError('Only one file can come from standard input.', 'Give the other by its path.');
  }
  if (samplesheet !== undefined) return scan(samplesInSheet(samplesheet), options);
  if (alignment === undefined) {
    throw new InputError(
      'There is no alignment to read.',
      'Give one with --alignment, or many with --samplesheet.',
    );
  }
  if (alignment !== '-' && reading(alignment, () => statSync(alignment)).isDirectory()) {
    return scan(samplesInFolder(alignment, tree), options);
  }
  const gene = options.gene || (alignment === '-' ? 'gene' : geneNameOf(alignment));
  const load = (): Dataset =>
    validate(
      { alignment: readTextFile(alignment), tree: tree === undefined ? undefined : readTextFile(tree) },
      { ...options, gene },
    );
  return { isScan: false, genes: [{ gene, files: [alignment], load }] };
}

/** The record of a gene that cannot be analysed, with its reason on one line. */
export function failureOf(gene: string, error: InputError): FailedGene {
  const problem = error.problem
    .replace(/(?<![.:])\n */g, '; ')
    .replace(/\n */g, ' ')
    .replace(/(?<!\.)$/, '.');
  return { gene, status: 'failed', reason: `${problem} ${error.remedy.replaceAll('\n', ' ')}` };
}

function scan(samples: Sample[], options: InputOptions): { isScan: true; genes: Gene[] } {
  if (options.gene !== undefined) {
    throw new InputError(
      '--gene names one gene, but a scan has many.',
      'Leave it out: the sheet or the files name the genes.',
    );
  }
  const speciesTree = options.tree === undefined ? undefined : readSpeciesTree(options.tree);
  const treeAt = rememberingLast((path) => ({
    file: basename(path),
    parsed: parseTree(readByBaseName(path)),
  }));
  const traitsAt = rememberingLast((path) => parseTable(readByBaseName(path)));
  const genes = samples.map(({ gene, alignment, tree, traits }) => ({
    gene,
    files: [alignment, tree, traits].filter((path) => path !== undefined),
    load: () =>
      validateGene(
        {
          alignment: readByBaseName(alignment),
          tree: tree === undefined ? speciesTree : treeAt(tree),
          traits: traits === undefined ? undefined : traitsAt(traits),
          inScan: true,
        },
        { ...options, gene },
      ),
  }));
  return { isScan: true, genes: genes.sort((a, b) => compareText(a.gene, b.gene)) };
}

/** A gene's failure goes into documents, whose bytes must not depend on where the files lie. */
function readByBaseName(path: string): TextFile {
  return readTextFile(path, basename(path));
}

function readSpeciesTree(path: string): GeneInput['tree'] {
  const file = readTextFile(path);
  const parsed = parseTree(file);
  // Taking every name as written finds only the faults that no gene's names could explain.
  checkTree(file.name, parsed, () => true);
  return { file: 'the species tree', parsed, isSpeciesTree: true };
}

/** Genes often share a file. Holding only the last one keeps memory bounded when they do not. */
function rememberingLast<T>(read: (path: string) => T): (path: string) => T {
  let last: { path: string; value: T } | undefined;
  return (path) => (last = last?.path === path ? last : { path, value: read(path) }).value;
}

function samplesInSheet(path: string): Sample[] {
  const locate = (cell: string): string => resolve(dirname(path), cell);
  return parseSampleSheet(readTextFile(path)).map(({ gene, alignment, tree, traits }) => ({
    gene,
    alignment: locate(alignment),
    tree: tree && locate(tree),
    traits: traits && locate(traits),
  }));
}

function samplesInFolder(folder: string, tree?: string): Sample[] {
  const problems = new Problems(folder);
  const fileOf = new Map<string, string>();
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
    const { name } = entry;
    const isTree = tree !== undefined && resolve(folder, name) === resolve(tree);
    if (entry.isDirectory() || isTree || NOT_AN_ALIGNMENT.test(name)) continue;
    const gene = geneNameOf(name);
    const other = fileOf.get(gene);
    if (other === undefined) fileOf.set(gene, name);
    else
      problems.add(
        undefined,
        `${other} and ${name} are both the gene ${gene}`,
        'Keep one file for each gene, or list the files with --samplesheet.',
      );
  }
  problems.throwIfAny();
  if (fileOf.size === 0)
    throw new InputError(`${folder} holds no alignments.`, 'Give a folder with a file for each gene.');
  return [...fileOf].map(([gene, name]) => ({ gene, alignment: join(folder, name) }));
}
