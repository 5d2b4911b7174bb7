// The alignment in the DATA or CHARACTERS block of a NEXUS file.
import { count } from '../words.js';
import { LIMITS } from './limits.js';
import { withoutSpaces } from './lines.js';
import { expandMatches } from './match-character.js';
import { NamedRows } from './named-rows.js';
import { commandsOf, isTreeCommand, parseNexusTree, wordsOf } from './nexus.js';
import type { ParsedAlignment, SequenceRecord } from './parsed.js';
import { errorAt, pastLimit } from './problems.js';
import type { Scanner } from './scanner.js';
import type { TextFile } from './text.js';
import { WrappedRow } from './wrapped-row.js';

/** The options of DIMENSIONS and FORMAT, by their names in lower case. A bare option has the value "yes". */
type Options = Map<string, string>;

/** The first alignment of a file, if it has one. */
export function parseNexusMatrix(file: TextFile): ParsedAlignment | undefined {
  const options: Options = new Map();
  let taxa: string[] = [];
  let alignment: ParsedAlignment | undefined;
  let hasTree = false;
  for (const command of commandsOf(file)) {
    const { block, name, scanner } = command;
    hasTree ||= isTreeCommand(command);
    if (!['taxa', 'data', 'characters'].includes(block)) continue;
    if (name === 'dimensions' || name === 'format') readOptions(scanner, options);
    else if (name === 'taxlabels') taxa = wordsOf(scanner);
    else if (name === 'matrix') {
      if (alignment) alignment.warnings = ['The alignment file holds several matrices. The first was used.'];
      else alignment = readMatrix(scanner, options, taxa);
    }
  }
  if (alignment && hasTree) alignment.readTree = () => parseNexusTree(file)!;
  return alignment;
}

function readOptions(scanner: Scanner, options: Options): void {
  const words = wordsOf(scanner);
  for (let i = 0; i < words.length; i++) {
    const key = words[i]!.toLowerCase();
    options.set(key, words[i + 1] === '=' ? (words[(i += 2)] ?? '') : 'yes');
  }
}

function readMatrix(scanner: Scanner, options: Options, taxa: string[]): ParsedAlignment {
  const isOn = (key: string): boolean => (options.get(key) ?? 'no').toLowerCase() !== 'no';
  const [rows, columns] = ['ntax', 'nchar'].map((key) => Number(options.get(key)) || undefined);
  const line = scanner.line();
  const fail = (cause: string, remedy: string): Error => errorAt(scanner.file.name, line, cause, remedy);
  const type = options.get('datatype')?.toLowerCase() ?? '';
  if (isOn('transpose') || type === 'continuous' || type.startsWith('mixed')) {
    throw fail(
      'the matrix is transposed, continuous or of mixed types',
      'Export one gene, with a sequence a row.',
    );
  }

  // HyPhy leaves the names out of the matrix, and lists them in TAXLABELS.
  const unlabelled = isOn('nolabels') || options.get('labels')?.toLowerCase() === 'no';
  const nextName = (row: number): string => {
    if (unlabelled) return taxa[row % taxa.length] ?? '';
    return scanner.atQuote() ? scanner.quoted() : scanner.take(/[^\s;[]+/y);
  };
  const records = isOn('interleave')
    ? readInterleaved(scanner, nextName, rows)
    : readSequential(scanner, nextName, columns);
  if (scanner.peek() !== ';') {
    throw fail(
      'the matrix never ends',
      'End it with a semicolon, or copy the file again if it was cut short.',
    );
  }
  if (
    rows !== undefined &&
    records.length !== rows &&
    records.every(({ sequence }) => sequence.length === columns)
  ) {
    throw fail(
      `the matrix has ${count(records.length, 'sequence')}, but NTAX is ${rows}`,
      'Correct NTAX, or restore the rows.',
    );
  }
  const declared = type === 'protein' ? type : /^(dna|rna|nucleotide)$/.test(type) ? 'nucleotide' : undefined;
  return { records: withUsualSymbols(records, options), columns, declared };
}

function withUsualSymbols(records: SequenceRecord[], options: Options): SequenceRecord[] {
  const [gap, missing, match] = ['gap', 'missing', 'matchchar'].map((key) => options.get(key) || undefined);
  // Files often use dots for matches without declaring them. Dots in the first row must be gaps instead.
  const dotsMatch = gap !== '.' && missing !== '.' && !records[0]?.sequence.includes('.');
  const expanded = match !== undefined || dotsMatch ? expandMatches(records, match ?? '.') : records;
  return expanded.map((record) => {
    let { sequence } = record;
    if (gap) sequence = sequence.replaceAll(gap, '-');
    // N and X already mean unknown, and N is an amino acid once codons are translated.
    if (missing && !/^[NX-]$/i.test(missing)) sequence = sequence.replaceAll(missing, '?');
    return { ...record, sequence };
  });
}

function hasMore(scanner: Scanner): boolean {
  const next = scanner.skip();
  return next !== '' && next !== ';';
}

/** The residues up to the end of the line. A set of states, such as {AG}, is one unknown residue. */
function restOfLine(scanner: Scanner): string {
  let text = scanner.take(/[^\n;[]*/y);
  while (scanner.peek() === '[') {
    scanner.comment();
    text += scanner.take(/[^\n;[]*/y);
  }
  return withoutSpaces(text).replace(/[{(][A-Za-z,]+[})]/g, '?');
}

function readInterleaved(
  scanner: Scanner,
  nextName: (row: number) => string,
  rowsInBlock?: number,
): SequenceRecord[] {
  const rows = new NamedRows(scanner.file.name);
  for (let row = 0, previous = 0; hasMore(scanner); row++) {
    const line = scanner.line();
    const name = nextName(row);
    // Elsewhere, the first name again is a duplicate rather than the start of a block.
    const mayStartBlock = row % (rowsInBlock ?? 1) === 0 || line > previous + 1;
    if (mayStartBlock && name === rows.records[0]?.name) rows.startBlock();
    previous = line;
    rows.add(name, restOfLine(scanner), line);
  }
  return rows.records;
}

function readSequential(scanner: Scanner, nextName: (row: number) => string, columns = 1): SequenceRecord[] {
  const records: SequenceRecord[] = [];
  while (hasMore(scanner)) {
    if (records.length === LIMITS.sequences)
      throw pastLimit(scanner.file.name, LIMITS.sequences, 'sequences');
    const line = scanner.line();
    const name = nextName(records.length);
    const row = new WrappedRow(restOfLine(scanner), columns);
    while (!row.isFull && hasMore(scanner)) {
      const start = scanner.offset;
      if (row.extend(restOfLine(scanner))) continue;
      scanner.offset = start;
      break;
    }
    records.push({ name, sequence: row.sequence, line });
  }
  return records;
}
