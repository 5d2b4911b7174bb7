import { InputError } from '../errors.js';
import { listOf } from '../words.js';
import { excerpt, Problems } from './problems.js';
import { parseTable } from './table.js';
import type { TextFile } from './text.js';

/** One gene of a scan. Paths are as the sheet has them. */
export interface Sample {
  gene: string;
  alignment: string;
  tree?: string;
  traits?: string;
}

const REQUIRED = ['gene', 'alignment'];
const COLUMNS = [...REQUIRED, 'tree', 'traits'];
const LAYOUT = 'Start the sheet with the header gene,alignment,tree, and give each gene a row.';

export function parseSampleSheet(file: TextFile): Sample[] {
  const rows = parseTable(file);
  const headings = (cells: string[]): string[] => cells.map((cell) => cell.toLowerCase());
  const start = rows.findIndex(({ cells }) => REQUIRED.every((name) => headings(cells).includes(name)));
  if (start < 0) {
    const first = rows.find(({ cells }) => cells.filter(Boolean).length > 1)?.cells ?? [];
    const missing = REQUIRED.filter((name) => !headings(first).includes(name));
    const found = first.length > 0 ? ` Its columns are ${listOf(first.map((cell) => excerpt(cell)))}.` : '';
    throw new InputError(`${file.name} has no column named ${missing.join(' or ')}.${found}`, LAYOUT);
  }
  const header = headings(rows[start]!.cells);
  const problems = new Problems(file.name);
  for (const name of COLUMNS.filter((column) => header.indexOf(column) !== header.lastIndexOf(column))) {
    problems.add(rows[start]!.line, `two columns are named ${name}`, 'Remove or rename one of them.');
  }
  const lineOf = new Map<string, number>();
  const samples: Sample[] = [];
  for (const { cells, line } of rows.slice(start + 1)) {
    if (cells[0]?.startsWith('#') && cells.filter(Boolean).length === 1) continue;
    const [gene, alignment, tree, traits] = COLUMNS.map((name) => cells[header.indexOf(name)] || undefined);
    if (!gene || !alignment) {
      problems.add(
        line,
        gene ? `${excerpt(gene)} has no alignment` : 'the gene has no name',
        'Fill in the empty cells.',
      );
    } else if (lineOf.has(gene)) {
      problems.add(
        line,
        `${excerpt(gene)} is also on line ${lineOf.get(gene)!}`,
        'Give each gene one row and its own name.',
      );
    } else {
      lineOf.set(gene, line);
      samples.push({ gene, alignment, tree, traits });
    }
  }
  problems.throwIfAny();
  if (samples.length === 0) throw new InputError(`${file.name} lists no genes.`, LAYOUT);
  return samples;
}
