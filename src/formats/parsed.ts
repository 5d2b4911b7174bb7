// What the readers return: a file's content as it was written, before any check of its meaning.
import type { TreeNode } from '../phylo/tree.js';
import { errorAt, excerpt } from './problems.js';

export interface SequenceRecord {
  name: string;
  sequence: string;
  line: number;
}

export interface ParsedAlignment {
  records: SequenceRecord[];
  /** The type that the file declares, if it does. */
  declared?: 'protein' | 'nucleotide';
  /** The number of columns that the file declares, if it does. */
  columns?: number;
  /** Whether a name may be followed by a description, as in FASTA. */
  described?: boolean;
  /** Reads the tree that the file holds, if it has one. Called only when no other tree is given. */
  readTree?: () => ParsedTree;
  warnings?: string[];
}

export interface ParsedNode extends TreeNode {
  length?: number;
  /** A tip's name, or whatever labels an inner node. */
  name?: string;
  /** The text of a HyPhy {tag}. */
  tag?: string;
  /** A PAML mark, such as #1 or $1. */
  mark?: string;
  /** The name with its tag or mark, where these could be part of it: lane_7#1 is a common name for a sample. */
  verbatim?: string;
  attributes?: Map<string, string>;
  line?: number;
}

export interface ParsedTree {
  /** The first tree of the file, in pre-order. */
  nodes: ParsedNode[];
  title?: string;
  treesInFile: number;
  warnings?: string[];
}

/** A decimal number, or undefined. `Number` alone would also take "", "0x1f" and "Infinity". */
export function parseDecimal(text: string): number | undefined {
  const value = /^[-+.\d][-+.\deE]*$/.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** A branch length from an XML file, where it may be absent. */
export function parseLength(text: string | undefined, file: string, line: number): number | undefined {
  if (text === undefined) return undefined;
  const length = parseDecimal(text.trim());
  if (length !== undefined) return length;
  throw errorAt(
    file,
    line,
    `the branch length "${excerpt(text)}" is not a number`,
    'Write it as 0.012 or 1.2e-2.',
  );
}
