// Finds the header, the column of names and the column of groups in a table that was laid out for people.
import { InputError } from '../../errors.js';
import { excerpt } from '../../formats/problems.js';
import type { Row } from '../../formats/table.js';
import { listWithNearMisses, nameKey } from '../../phylo/names.js';
import { listOf } from '../../words.js';

export interface TraitTable {
  /** What messages call the table. */
  title: string;
  rows: readonly Row[];
}

export interface TraitRow {
  line: number;
  name: string;
  value: string;
}

/** How spreadsheets, R and people write "no value". */
export function isMissing(value: string): boolean {
  return /^(?:|NA|N\/A|#N\/A|<NA>|NaN|null|[?.–—-])$/i.test(value);
}

/** The rows below the header, each as a name and a value, and the heading of the values if they have one. */
export function readTraits(
  { title, rows: allRows }: TraitTable,
  tips: readonly string[],
  wanted: { column?: string; groups?: string[] },
): { column?: string; rows: TraitRow[] } {
  const keys = new Set(tips.map(nameKey));
  const nameColumn = findNameColumn(allRows, keys);
  if (nameColumn === undefined) {
    const cells = allRows.flatMap((row) => row.cells);
    throw new InputError(
      `No row of ${title} names a tip. The tips are ${listWithNearMisses(tips, cells)}.`,
      "Give a CSV or TSV table with a column of the tips' names and a column of their groups.",
    );
  }
  const isTipRow = ({ cells }: Row): boolean => keys.has(nameKey(cells[nameColumn] ?? ''));
  const tipRows = allRows.filter(isTipRow);
  const above = allRows.slice(0, allRows.indexOf(tipRows[0]!));
  const header = findHeader(above, tipRows, wanted.column);
  const headings = alignHeadings(header?.cells ?? [], tipRows, nameColumn);
  const column = findValueColumn(title, { headings, tipRows, nameColumn }, wanted);
  // In a table without a header, the first row may be one for a tip that the tree lacks.
  const heading = headings[column] ?? '';
  const hasHeader = header && !tipRows.some(({ cells }) => heading !== '' && cells[column] === heading);
  const rows = allRows
    .slice(header ? above.indexOf(header) + Number(hasHeader) : above.length)
    .map(({ line, cells }) => ({ line, name: cells[nameColumn] ?? '', value: cells[column] ?? '' }));
  return { column: (hasHeader && heading) || undefined, rows: rows.filter(({ name }) => name !== '') };
}

/** The column that names the most tips. */
function findNameColumn(rows: readonly Row[], keys: ReadonlySet<string>): number | undefined {
  const found = new Map<number, Set<string>>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      const key = nameKey(cell);
      if (keys.has(key)) found.set(column, (found.get(column) ?? new Set<string>()).add(key));
    });
  }
  return [...found].sort(([a, inA], [b, inB]) => inB.size - inA.size || a - b)[0]?.[0];
}

/** A title fills fewer cells than the header. The first cell may be empty, as above R's row names. */
function findHeader(above: Row[], tipRows: Row[], column?: string): Row | undefined {
  const filled = ({ cells }: Row): number => 1 + cells.slice(1).filter(Boolean).length;
  const naming = above.filter(({ cells }) =>
    cells.some((cell) => column !== undefined && sameHeading(cell, column)),
  );
  const candidates =
    naming.length > 0 ? naming : above.filter((row) => filled(row) > 1 && !row.cells[0]!.startsWith('# '));
  const enough = tipRows.reduce((most, row) => Math.max(most, filled(row)), 0);
  const score = (row: Row): number => Math.min(filled(row), enough);
  return candidates.reduce<Row | undefined>(
    (best, row) => (!best || score(row) > score(best) ? row : best),
    undefined,
  );
}

/** R's write.table gives the column of row names no heading at all. */
function alignHeadings(cells: string[], tipRows: Row[], nameColumn: number): string[] {
  const isShort = tipRows.every((row) => row.cells.length === cells.length + 1 && row.cells.at(-1) !== '');
  return nameColumn === 0 && isShort ? ['', ...cells] : cells;
}

function sameHeading(a: string, b: string): boolean {
  return nameKey(a).toLowerCase() === nameKey(b).toLowerCase();
}

function findValueColumn(
  title: string,
  { headings, tipRows, nameColumn }: { headings: string[]; tipRows: Row[]; nameColumn: number },
  { column, groups }: { column?: string; groups?: string[] },
): number {
  const values = new Map<number, Set<string>>();
  for (const { cells } of tipRows) {
    cells.forEach((cell, i) => {
      if (i !== nameColumn && cell !== '')
        values.set(i, (values.get(i) ?? new Set<string>()).add(cell.toLowerCase()));
    });
  }
  const columns = [...values.keys()].sort((a, b) => a - b);
  if (columns.length === 0) {
    throw new InputError(
      `${title} has the tips' names, but no groups beside them.`,
      'Add a column of groups.',
    );
  }
  const choose = `Give --trait-column one of ${listOf(
    columns.map((i) => excerpt(headings[i] || `${i + 1}`)),
    30,
  )}.`;
  if (column !== undefined) {
    const exact = headings.flatMap((heading, i) => (heading === column ? i : []));
    const matches =
      exact.length > 0 ? exact : headings.flatMap((heading, i) => (sameHeading(heading, column) ? i : []));
    if (matches.length > 1)
      throw new InputError(`${title} has two columns named ${column}.`, 'Rename one of them.');
    const index = matches[0] ?? columns.find((i) => `${i + 1}` === column);
    if (index !== undefined) return index;
    throw new InputError(`${title} has no column named ${listWithNearMisses([column], headings)}.`, choose);
  }
  if (columns.length === 1) return columns[0]!;

  // Only a column that holds the named groups, or else the only one that sorts tips into groups, is taken unasked.
  const couldHoldGroups = (i: number): boolean => {
    const found = values.get(i)!;
    if (groups) return groups.every((group) => found.has(group.toLowerCase()));
    const distinct = [...found].filter((value) => !isMissing(value)).length;
    return distinct >= 2 && distinct < tipRows.filter(({ cells }) => !isMissing(cells[i] ?? '')).length;
  };
  const candidates = columns.filter(couldHoldGroups);
  const headed = candidates.filter((i) => /^(?:group|trait)s?$/i.test(headings[i] ?? ''));
  const [only, another] = headed.length > 0 ? headed : candidates;
  if (only !== undefined && another === undefined) return only;
  if (only === undefined && groups) {
    const cells = tipRows.flatMap((row) => row.cells.filter((_, i) => i !== nameColumn));
    const absent = groups.filter((group) => !columns.some((i) => values.get(i)!.has(group.toLowerCase())));
    const detail = absent.length > 0 ? `: none has ${listWithNearMisses(absent, [...new Set(cells)])}` : '';
    throw new InputError(
      `No column of ${title} holds all of ${groups.join(', ')}${detail}.`,
      `Check --groups. ${choose}`,
    );
  }
  throw new InputError(`It is not clear which column of ${title} holds the groups.`, choose);
}
