import { linesOf, splitFirstWord, withoutSpaces } from './lines.js';
import { NamedRows } from './named-rows.js';
import type { ParsedAlignment } from './parsed.js';
import type { TextFile } from './text.js';

/** Other aligners write this format under their own names. */
const HEADER =
  /^\s*(?:CLUSTAL|MUSCLE|PROBCONS|MSAPROBS|Kalign|T-COFFEE|\w[^\n]{0,80}multiple sequence alignment)/i;
const CONSERVATION = /^\s[\s*:.]*$/;

export function isClustal({ text }: TextFile): boolean {
  return HEADER.test(text);
}

export function parseClustal(file: TextFile): ParsedAlignment {
  const rows = new NamedRows(file.name);
  const lines = linesOf(file.text);
  lines.next();
  let previous = 0;
  for (const { text, number } of lines) {
    if (CONSERVATION.test(text)) continue;
    if (number > previous + 1) rows.startBlock();
    previous = number;
    const [name, rest] = splitFirstWord(text);
    // A row may end with a running count of residues.
    rows.add(name, withoutSpaces(rest.replace(/\s\d+$/, '')), number);
  }
  return { records: rows.records };
}
