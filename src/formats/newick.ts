// Newick, with what other programs add to it: NHX and BEAST comments, HyPhy's {tags} and PAML's marks.
import type { InputError } from '../errors.js';
import { isTip } from '../phylo/tree.js';
import { walk } from '../phylo/walk.js';
import { LIMITS } from './limits.js';
import { parseDecimal, type ParsedNode, type ParsedTree } from './parsed.js';
import { excerpt, pastLimit } from './problems.js';
import { quoteIfNeeded, Scanner } from './scanner.js';
import type { TextFile } from './text.js';
import { formatAttributes, parseAttributes, type CommentStyle } from './tree-comments.js';

/** PAML and PHYLIP put the number of tips or trees on a line before the trees. */
const COUNTS = /\d+(?:[ \t]+\d+)?\s+(?=[([])/y;
const MARK = /[#$] ?\d+/y;
const CHECK_SYNTAX =
  "Check the tree's commas and brackets there, and put 'quotes' around a name with punctuation.";

export function isNewick(file: TextFile): boolean {
  return toFirstTree(new Scanner(file)) === '(';
}

/** Reads the first tree from `offset` on, and counts the others. */
export function parseNewick(file: TextFile, offset = 0): ParsedTree {
  const scanner = new Scanner(file, offset);
  toFirstTree(scanner);
  const nodes = parseNodes(scanner);
  let treesInFile = 1;
  for (; scanner.skip() === '('; treesInFile++) scanner.skipStatement();
  const warnings =
    scanner.peek() === '' ? [] : [`Text after the tree, from line ${scanner.line()}, was ignored.`];
  return { nodes, treesInFile, warnings };
}

function toFirstTree(scanner: Scanner): string {
  scanner.skip();
  scanner.take(COUNTS);
  return scanner.skip();
}

/** Reads one tree, up to and including its semicolon. */
export function parseNodes(scanner: Scanner): ParsedNode[] {
  const nodes: ParsedNode[] = [];
  const open: { node: number; offset: number }[] = [];
  for (;;) {
    if (nodes.length === LIMITS.nodes) throw pastLimit(scanner.file.name, LIMITS.nodes, 'nodes in its tree');
    const node: ParsedNode = { parent: open.at(-1)?.node ?? -1 };
    nodes.push(node);
    if (skipComments(scanner, node) === '(') {
      open.push({ node: nodes.length - 1, offset: scanner.offset++ });
      continue;
    }
    describeNode(scanner, node);
    while (scanner.peek() === ')' && open.length > 0) {
      scanner.offset++;
      describeNode(scanner, nodes[open.pop()!.node]!);
    }
    const next = scanner.peek();
    const unclosed = open.at(-1);
    if (next === ',' && unclosed) scanner.offset++;
    else if (next === ';' || next === '') {
      if (unclosed) {
        const remedy = 'Add the missing ), or copy the tree again if it was cut short.';
        throw scanner.error('a bracket opens and is never closed', remedy, unclosed.offset);
      }
      scanner.take(/[;\s]*/y);
      return nodes;
    } else if (next === '(' && !unclosed && scanner.file.text[scanner.offset - 1] === '\n') return nodes;
    else throw unexpected(scanner, unclosed !== undefined);
  }
}

function unexpected(scanner: Scanner, insideBrackets: boolean): InputError {
  const { offset } = scanner;
  if (!insideBrackets && /[,)]/.test(scanner.peek())) {
    const cause = `"${scanner.peek()}" comes after the last open bracket was closed`;
    return scanner.error(cause, 'Add the missing (, or remove the extra ).');
  }
  const text = excerpt(scanner.file.text.slice(offset), 20).trim();
  return scanner.error(`"${text}" stands where a comma or a bracket should be`, CHECK_SYNTAX);
}

function skipComments(scanner: Scanner, node: ParsedNode): string {
  return scanner.skip((comment) => {
    for (const [key, value] of parseAttributes(comment)) (node.attributes ??= new Map()).set(key, value);
  });
}

/** Reads what follows a tip or a closing bracket. Programs disagree on the order of all but the name. */
function describeNode(scanner: Scanner, node: ParsedNode): void {
  skipComments(scanner, node);
  node.line = scanner.line();
  readName(scanner, node);
  for (;;) {
    const next = skipComments(scanner, node);
    if (next === ':' && node.length === undefined) readLength(scanner, node);
    else if (next === '{') readTag(scanner, node);
    else {
      const mark = scanner.take(MARK);
      if (mark === '') return;
      node.mark = mark.replace(' ', '');
    }
  }
}

function readName(scanner: Scanner, node: ParsedNode): void {
  if (scanner.atQuote()) {
    node.name = scanner.quoted();
    return;
  }
  const start = scanner.offset;
  const text = scanner.take(/[^()[\]{:;,\n]*/y).trimEnd();
  const mark = /[#$] ?\d+$/.exec(text);
  const name = mark ? text.slice(0, mark.index).trimEnd() : text;
  if (name !== '') node.name = name;
  if (mark) node.mark = mark[0].replace(' ', '');
  if (scanner.peek() === '{') readTag(scanner, node);
  if (mark ?? node.tag) node.verbatim = scanner.file.text.slice(start, scanner.offset).trimEnd();
}

function readTag(scanner: Scanner, node: ParsedNode): void {
  const tag = scanner.take(/\{[^{}():;\n]*\}/y);
  if (tag === '') throw scanner.error('a tag opens with { and never closes', 'Add the }.');
  node.tag = tag.slice(1, -1).trim() || undefined;
}

function readLength(scanner: Scanner, node: ParsedNode): void {
  scanner.offset++;
  skipComments(scanner, node);
  const start = scanner.offset;
  const text = scanner.take(/[^\s()[\]{:;,#$]*/y);
  node.length = parseDecimal(text);
  if (node.length === undefined && text !== '') {
    const remedy = "Write lengths as 0.012 or 1.2e-2, and put 'quotes' around a name with a colon.";
    throw scanner.error(`the branch length "${excerpt(text)}" is not a number`, remedy, start);
  }
}

/** Writes names, lengths and attributes, each attribute where readers of that style of comment expect it. */
export function formatNewick(
  nodes: readonly ParsedNode[],
  style: CommentStyle = 'nhx',
  quote: (name: string) => string = quoteIfNeeded,
): string {
  const parts: string[] = [];
  walk(nodes, {
    enter(node) {
      if (node > 0 && nodes[node]!.parent !== node - 1) parts.push(',');
      if (!isTip(nodes, node)) parts.push('(');
    },
    leave(node) {
      const { name, length, attributes } = nodes[node]!;
      const comment = attributes ? formatAttributes(attributes, style) : '';
      const branch = length === undefined ? '' : `:${length}`;
      parts.push(isTip(nodes, node) ? '' : ')', name === undefined ? '' : quote(name));
      parts.push(style === 'nhx' ? branch + comment : comment + branch);
    },
  });
  return `${parts.join('')};`;
}
