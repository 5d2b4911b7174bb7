import { linesOf, splitFirstWord, withoutSpaces } from './lines.js';
import { NamedRows } from './named-rows.js';
import type { ParsedAlignment } from './parsed.js';
import type { TextFile } from './text.js';

export function isStockholm({ text }: TextFile): boolean {
  return /^\s*# ?STOCKHOLM/i.test(text);
}

export function parseStockholm(file: TextFile): ParsedAlignment {
  const rows = new NamedRows(file.name);
  let previous = 0;
  let ended = false;
  for (const { text, number } of linesOf(file.text)) {
    if (ended) {
      return {
        records: rows.records,
        warnings: [`Text after the first alignment, from line ${number}, was ignored.`],
      };
    }
    if (number > previous + 1) rows.startBlock();
    previous = number;
    const [name, rest] = splitFirstWord(text);
    if (name === '//') ended = true;
    else if (!name.startsWith('#')) rows.add(name, withoutSpaces(rest), number);
  }
  return { records: rows.records };
}
