import { InputError } from '../../errors.js';
import type { ParsedAlignment, SequenceRecord } from '../../formats/parsed.js';
import { excerpt, Problems } from '../../formats/problems.js';
import { nameKey } from '../../phylo/names.js';
import { count, withCommas } from '../../words.js';

/** Checks the names, characters and lengths of an alignment, and gives it upper case and one symbol for gaps. */
export function checkAlignment(file: string, { records, columns }: ParsedAlignment): SequenceRecord[] {
  if (records.length < 2) {
    throw new InputError(
      `${file} has ${count(records.length, 'sequence')}.`,
      'Give an alignment of two or more.',
    );
  }
  const problems = new Problems(file);
  const usual = commonestLength(records);
  const even = records.every(({ sequence }) => sequence.length === usual);
  const expected = even ? usual : (columns ?? usual);
  if (even && usual === 0) problems.add(undefined, 'the sequences are empty', 'Export the alignment again.');
  else if (even && columns !== undefined && columns !== usual) {
    const cause = `the header promises ${count(columns, 'column')}, but every sequence has ${withCommas(usual)}`;
    problems.add(undefined, cause, 'Correct the header, or copy the file again if it was cut short.');
  }

  const lineOf = new Map<string, number>();
  for (const { name, sequence, line } of records) {
    const shown = excerpt(name, 100) || 'the sequence';
    const earlier = lineOf.get(nameKey(name));
    if (name === '') problems.add(line, 'a sequence has no name', 'Give each sequence its own name.');
    else if (earlier === undefined) lineOf.set(nameKey(name), line);
    else
      problems.add(
        line,
        `the name ${shown} is a duplicate of that on line ${earlier}`,
        'Give each sequence its own name.',
      );

    const stray = /[^A-Za-z*?.~!-]/u.exec(sequence);
    if (stray) {
      const cause = `${shown} has "${stray[0]}" at column ${stray.index + 1}, which is not a residue or a gap`;
      problems.add(line, cause, 'Use letters for residues, - for gaps, and X or ? for unknown residues.');
    }
    if (sequence.length !== expected) {
      const cause = `${shown} has ${count(sequence.length, 'column')}, but the alignment has ${withCommas(expected)}`;
      problems.add(
        line,
        cause,
        'Align the sequences, for example with MAFFT, so that all have the same length.',
      );
    }
  }
  problems.throwIfAny();
  // MACSE marks a frameshift with "!".
  return records.map((record) => ({
    ...record,
    sequence: record.sequence.toUpperCase().replace(/[.~]/g, '-').replaceAll('!', '?'),
  }));
}

function commonestLength(records: readonly SequenceRecord[]): number {
  const rowsByLength = new Map<number, number>();
  for (const { sequence } of records)
    rowsByLength.set(sequence.length, (rowsByLength.get(sequence.length) ?? 0) + 1);
  return [...rowsByLength].reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}
