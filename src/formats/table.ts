// CSV and TSV, as spreadsheets and R save them.
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from '../errors.js';
import { LIMITS } from './limits.js';
import { linesOf } from './lines.js';
import { errorAt, pastLimit } from './problems.js';
import { tidyText, type TextFile } from './text.js';

export interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = ['\t', ',', ';', '|'];
const ROWS_SAMPLED = 50;
const SAVE_AS_CSV = 'Save the table as CSV or TSV, with a header row and at least two columns.';

/** The rows that hold anything, with their cells trimmed. The caller finds the header among them. */
export function parseTable(file: TextFile): Row[] {
  // Excel may name its delimiter in a first line of its own.
  const text = tidyText(file.text).replace(/^sep=.$/im, '');
  if (!/\S/.test(text)) throw new InputError(`${file.name} is empty.`, SAVE_AS_CSV);
  checkSize({ ...file, text });
  const delimiter = findDelimiter(text);
  try {
    return delimiter ? readRows(text, delimiter) : readRows(text.replace(/^ +| +(?= )/gm, ''), ' ');
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'a quotation mark at or above this line is not closed where its cell ends';
    throw errorAt(
      file.name,
      Number(error.lines),
      cause,
      'Close the quotation, or save the table again as CSV.',
    );
  }
}

/** Counts every possible delimiter, which is cheap and can only overstate the cells. */
function checkSize({ name, text }: TextFile): void {
  let [rows, cells] = [0, 0];
  for (const line of linesOf(text)) {
    if (++rows > LIMITS.rows) throw pastLimit(name, LIMITS.rows, 'rows');
    if (line.text.length > LIMITS.rowCharacters)
      throw pastLimit(name, LIMITS.rowCharacters, 'characters in a row');
    cells += line.text.split(/[\t,;|]| +/).length;
    if (cells > LIMITS.cells) throw pastLimit(name, LIMITS.cells, 'cells');
  }
}

function readRows(text: string, delimiter: string, options: Options = {}): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: delimiter !== '\t' && delimiter !== ' ',
    ...options,
    on_record(record: string[], { lines }) {
      // relax_quotes leaves the quotes on a cell that has spaces outside them.
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      );
      if (cells.some(Boolean)) rows.push({ line: lines, cells });
      return record;
    },
  });
  return rows;
}

/** The delimiter that splits the most of the first rows into the same number of cells, above one. */
function findDelimiter(text: string): string | undefined {
  let best: { delimiter?: string; rows: number } = { rows: 0 };
  for (const delimiter of DELIMITERS.filter((candidate) => text.includes(candidate))) {
    const sample = readRows(text, delimiter, { to: ROWS_SAMPLED, skip_records_with_error: true });
    const rowsByWidth = new Map<number, number>();
    for (const { cells } of sample) rowsByWidth.set(cells.length, (rowsByWidth.get(cells.length) ?? 0) + 1);
    for (const [width, rows] of rowsByWidth) {
      if (width > 1 && rows > best.rows) best = { delimiter, rows };
    }
  }
  return best.delimiter;
}
