// NEXUS (Maddison, Swofford and Maddison 1997): its blocks and commands, and its trees.
import { isTip, tipsOf } from '../phylo/tree.js';
import { LIMITS } from './limits.js';
import { formatNewick, parseNodes } from './newick.js';
import type { ParsedNode, ParsedTree } from './parsed.js';
import { pastLimit } from './problems.js';
import { quoteIfNeeded, Scanner } from './scanner.js';
import type { TextFile } from './text.js';

export interface Command {
  /** In lower case, as is `name`. */
  block: string;
  name: string;
  /** Stands after the command's name. */
  scanner: Scanner;
}

export function isNexus({ text }: TextFile): boolean {
  return /^\s*#NEXUS/i.test(text);
}

/** The commands of a file. A caller reads as much of each as it needs, and the rest is skipped. */
export function* commandsOf(file: TextFile): Generator<Command, void> {
  const scanner = new Scanner(file);
  scanner.take(/\s*#NEXUS/iy);
  let block = '';
  while (scanner.skip() !== '') {
    const name = scanner.take(/\w*/y).toLowerCase();
    const start = scanner.offset;
    if (name === 'begin') block = nextWord(scanner)?.toLowerCase() ?? '';
    else if (name === 'end' || name === 'endblock') block = '';
    else yield { block, name, scanner };
    scanner.offset = start;
    scanner.skipStatement();
  }
}

/** The next word, comma or equals sign of a command; undefined at its end. */
function nextWord(scanner: Scanner): string | undefined {
  const next = scanner.skip();
  if (next === '' || next === ';') return undefined;
  return scanner.atQuote() ? scanner.quoted() : scanner.take(/[,=]|[^\s,=;[]+/y);
}

export function wordsOf(scanner: Scanner): string[] {
  const words: string[] = [];
  for (let word = nextWord(scanner); word !== undefined; word = nextWord(scanner)) {
    if (words.push(word) > LIMITS.nodes)
      throw pastLimit(scanner.file.name, LIMITS.nodes, 'words in a command');
  }
  return words;
}

export function isTreeCommand({ block, name }: Command): boolean {
  return block === 'trees' && (name === 'tree' || name === 'utree');
}

/** The first tree of a file, if it has one. */
export function parseNexusTree(file: TextFile): ParsedTree | undefined {
  let taxa: string[] = [];
  let translation = new Map<string, string>();
  let tree: ParsedTree | undefined;
  for (const command of commandsOf(file)) {
    const { name, scanner } = command;
    if (tree) tree.treesInFile += Number(isTreeCommand(command));
    else if (name === 'taxlabels') taxa = wordsOf(scanner);
    else if (name === 'translate') translation = readTranslation(scanner);
    else if (isTreeCommand(command)) {
      const title = readTitle(scanner);
      tree = { title, nodes: nameTips(parseNodes(scanner), translation, taxa), treesInFile: 1 };
    }
  }
  return tree;
}

function readTranslation(scanner: Scanner): Map<string, string> {
  const translation = new Map<string, string>();
  for (let key = nextWord(scanner); key !== undefined; key = nextWord(scanner)) {
    const words: string[] = [];
    while (!/^[,;]?$/.test(scanner.skip())) {
      words.push(scanner.atQuote() ? scanner.quoted() : scanner.take(/[^\s,;[]+/y));
    }
    if (words.length !== 1) {
      const remedy =
        "Write each entry as a key, a name and a comma, with 'quotes' around a name with spaces.";
      throw scanner.error('an entry of TRANSLATE is not a key and one name', remedy);
    }
    translation.set(key, words[0]!);
    scanner.take(/,/y);
  }
  return translation;
}

function readTitle(scanner: Scanner): string {
  const words: string[] = [];
  for (let word = nextWord(scanner); word !== '='; word = nextWord(scanner)) {
    if (word === undefined) throw scanner.error('a TREE command has no "="', 'Write it as TREE name = (…);');
    if (word !== '*') words.push(word);
  }
  return words.join(' ');
}

/** A tip is given by a key of TRANSLATE, by its name, or by its place in TAXLABELS. */
function nameTips(nodes: ParsedNode[], translation: Map<string, string>, taxa: string[]): ParsedNode[] {
  const known = new Set(taxa);
  nodes.forEach((node, i) => {
    const { name } = node;
    if (name === undefined || !isTip(nodes, i)) return;
    const numbered = /^\d+$/.test(name) && !known.has(name) ? taxa[Number(name) - 1] : undefined;
    node.name = translation.get(name) ?? numbered ?? name;
  });
  return nodes;
}

/** A rooted tree with its attributes in the comments that FigTree reads. */
export function formatNexusTree(nodes: readonly ParsedNode[]): string {
  const taxa = tipsOf(nodes).map((tip) => `\t\t${quoteIfNeeded(nodes[tip]!.name!)}\n`);
  return (
    `#NEXUS\nbegin taxa;\n\tdimensions ntax=${taxa.length};\n\ttaxlabels\n${taxa.join('')}\t;\nend;\n\n` +
    `begin trees;\n\ttree labelled = [&R] ${formatNewick(nodes, 'beast')}\nend;\n`
  );
}
