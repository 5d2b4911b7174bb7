// PHYLIP and PAML. A file does not say where its names end or whether it is interleaved, so each layout is
// tried against the counts in its first line.
import { count } from '../words.js';
import { LIMITS } from './limits.js';
import { linesOf, splitFirstWord, withoutSpaces, type Line } from './lines.js';
import { expandMatches } from './match-character.js';
import { parseNewick } from './newick.js';
import type { ParsedAlignment, SequenceRecord } from './parsed.js';
import { errorAt, pastLimit } from './problems.js';
import type { TextFile } from './text.js';
import { WrappedRow } from './wrapped-row.js';

const HEADER = /^\s*(\d+)[ \t]+(\d+)((?:[ \t]+[A-Za-z]{1,3}){0,5})[ \t]*(?:\n|$)/;
const STRICT_NAME_WIDTH = 10;

interface Shape {
  rows: number;
  columns: number;
}
type SplitName = (line: string) => [name: string, rest: string];
interface Reading {
  records: SequenceRecord[];
  linesUsed: number;
}

/** Relaxed names end at a space, PAML's at two spaces, and strict ones after ten characters. */
const NAME_STYLES: SplitName[] = [
  splitFirstWord,
  (line) => splitAt(line.trimStart(), line.trimStart().search(/ {2}|\t|$/)),
  (line) => splitAt(line, STRICT_NAME_WIDTH),
];

function splitAt(line: string, end: number): [string, string] {
  return [line.slice(0, end).trim(), line.slice(end)];
}

export function isPhylip({ text }: TextFile): boolean {
  return HEADER.test(text);
}

export function parsePhylip(file: TextFile): ParsedAlignment {
  const [, rows, columns, options] = HEADER.exec(file.text)!;
  const shape = { rows: Number(rows), columns: Number(columns) };
  if (shape.rows > LIMITS.sequences) throw pastLimit(file.name, LIMITS.sequences, 'sequences');
  const [header, ...rest] = linesOf(file.text);
  const lines = /G/i.test(options!) ? withoutGeneOption(rest) : rest;
  const end = lines.findIndex((line, i) => endsAlignment(line, lines[i + 1], shape));
  const body = end < 0 ? lines : lines.slice(0, end);

  const { records, linesUsed } = bestReading(body, shape, /I/i.test(options!));
  const surplus = body[linesUsed];
  if (records.length !== shape.rows || (surplus && !isNote(body.slice(linesUsed - 1), shape))) {
    const found = surplus ? `more follows at line ${surplus.number}` : `the file has ${records.length}`;
    const cause = `the header promises ${count(shape.rows, 'sequence')} of ${count(shape.columns, 'column')}, but ${found}`;
    throw errorAt(
      file.name,
      header!.number,
      cause,
      'Correct the header, or copy the file again if it was cut short.',
    );
  }
  const after = lines.slice(linesUsed);
  const tree = after.slice(0, 2).find(startsTree);
  return {
    // In PAML and old PHYLIP a dot repeats the first sequence. If that has dots too, they are gaps.
    records: records[0]?.sequence.includes('.') ? records : expandMatches(records, '.'),
    columns: shape.columns,
    readTree: tree && (() => parseNewick(file, tree.offset)),
    warnings:
      after[0] && !tree ? [`Text after the first alignment, from line ${after[0].number}, was ignored.`] : [],
  };
}

/** PAML's option G divides the sites among genes, in a line "G 2 100 200". */
function withoutGeneOption(lines: Line[]): Line[] {
  const start = lines.findIndex(({ text }) => !/^\s*G?[\d\s]*$/.test(text));
  return lines.slice(Math.max(0, start));
}

function startsTree({ text }: Line): boolean {
  return text.trimStart().startsWith('(');
}

/** A tree, the count before a tree, PAML's end mark, or the header of another data set. */
function endsAlignment(line: Line, next: Line | undefined, { rows }: Shape): boolean {
  if (startsTree(line) || line.text.startsWith('//')) return true;
  if (next && startsTree(next) && /^[\d\s]+$/.test(line.text)) return true;
  return Number(HEADER.exec(line.text)?.[1]) === rows && !HEADER.exec(line.text)?.[3];
}

/** PAML's own examples end in notes. These follow a blank line, and are words rather than residues. */
function isNote([last, first, ...others]: Line[], shape: Shape): boolean {
  if (!last || !first || first.number === last.number + 1) return false;
  const [record] = readSequential([first, ...others], { ...shape, rows: 1 }, splitFirstWord).records;
  return (
    record?.sequence.length !== shape.columns &&
    /[a-z] [a-z]+[ ,.]/.test([first, ...others].map(({ text }) => text).join(' '))
  );
}

/** The layout that fits the header. Failing that, the nearest, whose faults are the ones to report. */
function bestReading(lines: Line[], shape: Shape, saysInterleaved: boolean): Reading {
  const gapAfterFirstBlock = (lines[shape.rows]?.number ?? 0) - (lines[shape.rows - 1]?.number ?? 0) > 1;
  const layouts = [readSequential, readInterleaved];
  if (saysInterleaved || gapAfterFirstBlock) layouts.reverse();
  let best: Reading = { records: [], linesUsed: 0 };
  let bestScore = -Infinity;
  for (const splitName of NAME_STYLES) {
    for (const read of layouts) {
      const reading = read(lines, shape, splitName);
      const { records, linesUsed } = reading;
      const sound = records.filter(({ name, sequence }) => name && sequence.length === shape.columns).length;
      if (sound === shape.rows && linesUsed === lines.length) return reading;
      // Where no row fits the header, rows that agree with each other show that the header is at fault.
      const even =
        records.length > 1 &&
        records.every(({ sequence }) => sequence.length === records[0]!.sequence.length);
      const score = sound + (even ? 0.5 : 0) + (records.length === shape.rows ? 0.25 : 0);
      if (score > bestScore) [best, bestScore] = [reading, score];
    }
  }
  return best;
}

/** Both programs allow position numbers among the residues. */
function residuesOf(text: string): string {
  return withoutSpaces(text.replace(/(?<!\S)\d+(?!\S)/g, ''));
}

function startRecord(line: Line, splitName: SplitName): SequenceRecord {
  const [name, rest] = splitName(line.text);
  return { name, sequence: residuesOf(rest), line: line.number };
}

function readSequential(lines: Line[], { rows, columns }: Shape, splitName: SplitName): Reading {
  const records: SequenceRecord[] = [];
  let next = 0;
  while (records.length < rows && next < lines.length) {
    const record = startRecord(lines[next++]!, splitName);
    const row = new WrappedRow(record.sequence, columns);
    while (!row.isFull && next < lines.length && row.extend(residuesOf(lines[next]!.text))) next++;
    records.push({ ...record, sequence: row.sequence });
  }
  return { records, linesUsed: next };
}

function readInterleaved(lines: Line[], { rows, columns }: Shape, splitName: SplitName): Reading {
  const records = lines.slice(0, rows).map((line) => startRecord(line, splitName));
  const repeatsNames =
    lines.length >= 2 * rows && records.every(({ name }, i) => splitName(lines[rows + i]!.text)[0] === name);
  let next = records.length;
  for (let row = 0; next < lines.length && rows > 0; next++) {
    if (row === 0 && records.every(({ sequence }) => sequence.length >= columns)) break;
    const { text } = lines[next]!;
    const more = residuesOf(repeatsNames ? splitName(text)[1] : text);
    if (more === '') continue;
    records[row]!.sequence += more;
    row = (row + 1) % rows;
  }
  return { records, linesUsed: next };
}
