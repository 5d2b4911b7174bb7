import { LIMITS } from './limits.js';
import { linesOf, withoutSpaces } from './lines.js';
import { parseNewick } from './newick.js';
import type { ParsedAlignment, SequenceRecord } from './parsed.js';
import { errorAt, pastLimit } from './problems.js';
import type { TextFile } from './text.js';

const LINE_WIDTH = 60;
const COMMENT = /^[;#]/;

export function isFasta({ text }: TextFile): boolean {
  for (const line of linesOf(text)) {
    const start = line.text.trimStart();
    if (!COMMENT.test(start)) return start.startsWith('>');
  }
  return false;
}

/** FASTA, which HyPhy follows with a Newick tree. */
export function parseFasta(file: TextFile): ParsedAlignment {
  const records: SequenceRecord[] = [];
  for (const line of linesOf(file.text)) {
    const text = line.text.trimStart();
    if (COMMENT.test(text)) continue;
    if (/^[([]/.test(text)) {
      if (!/^[ \t]*>/m.test(file.text.slice(line.offset)))
        return { records, described: true, readTree: () => parseNewick(file, line.offset) };
      throw errorAt(
        file.name,
        line.number,
        `a line that starts with ${text[0]!} stands among the sequences`,
        'Remove it, or move it to the end if it is a tree.',
      );
    }
    if (text.startsWith('>')) {
      if (records.length === LIMITS.sequences) throw pastLimit(file.name, LIMITS.sequences, 'sequences');
      records.push({ name: text.slice(1).trim(), sequence: '', line: line.number });
    } else {
      const record = records.at(-1);
      if (!record)
        throw errorAt(file.name, line.number, 'a sequence has no name', 'Add a line with >name above it.');
      record.sequence += withoutSpaces(text);
    }
  }
  return { records, described: true };
}

export function formatFasta(records: readonly { name: string; sequence: string }[]): string {
  const lines: string[] = [];
  for (const { name, sequence } of records) {
    lines.push(`>${name.replace(/[\r\n]/g, ' ')}\n`);
    for (let i = 0; i < sequence.length; i += LINE_WIDTH)
      lines.push(`${sequence.slice(i, i + LINE_WIDTH)}\n`);
  }
  return lines.join('');
}
