import { withCommas } from '../../words.js';
import { markup, type Content } from '../markup.js';
import { fill } from './dom.js';

export interface Column<Row> {
  heading: Content;
  cell: (row: Row) => Content;
  /** Makes the column sortable. */
  compare?: (a: Row, b: Row) => number;
  /** The first click puts the largest first. */
  largestFirst?: boolean;
  /** `number` aligns right, and `wide` hides the column on a phone. */
  classes?: string;
}

export interface TableOptions<Row> {
  label: string;
  columns: Column<Row>[];
  pageSize: number;
  /** The column that the rows are first sorted by. */
  sortedBy?: Column<Row>;
  onChoose?: (row: Row) => void;
}

const LARGER_PAGES = [100, 1000];

/** A table that sorts, and holds one page of rows at a time: 20,000 rows at once would freeze the browser. */
export class Table<Row> {
  private given: Row[] = [];
  private sorted: Row[] = [];
  private sortedBy?: Column<Row>;
  private descending = false;
  private page = 0;
  private pageSize: number;
  private chosen?: Row;

  constructor(
    private readonly root: HTMLElement,
    private readonly options: TableOptions<Row>,
  ) {
    this.sortedBy = options.sortedBy;
    this.pageSize = options.pageSize;
    fill(root, frame(options));
    root.querySelectorAll('th').forEach((heading, i) => {
      heading.querySelector('button')?.addEventListener('click', () => {
        this.sortBy(options.columns[i]!);
      });
    });
    this.on('.earlier', 'click', () => this.page--);
    this.on('.later', 'click', () => this.page++);
    this.on('select', 'change', () => {
      this.pageSize = Number(root.querySelector('select')!.value);
      this.page = 0;
    });
    this.part('tbody').addEventListener('click', ({ target }) => {
      const line = (target as Element).closest('tr');
      const row = line && this.visible()[line.sectionRowIndex];
      if (row) options.onChoose?.(row);
    });
  }

  /** Every row that passed the filter, in the order shown. */
  get rows(): readonly Row[] {
    return this.sorted;
  }

  show(rows: Row[]): void {
    const compare = this.sortedBy?.compare;
    this.given = rows;
    this.sorted = compare ? [...rows].sort(this.descending ? (a, b) => compare(b, a) : compare) : rows;
    this.page = 0;
    this.draw();
  }

  /** Marks a row and turns to its page, if the filter lets it through. */
  choose(row: Row): void {
    this.chosen = row;
    const page = Math.floor(this.sorted.indexOf(row) / this.pageSize);
    if (page >= 0 && page !== this.page) {
      this.page = page;
      this.draw();
    } else this.markChosen();
  }

  /** Moves the keyboard's focus to the chosen row. */
  focus(): void {
    this.root.querySelector<HTMLElement>('[aria-current="true"] button')?.focus();
  }

  private part(selector: string): HTMLElement {
    return this.root.querySelector(selector)!;
  }

  private on(selector: string, event: string, change: () => unknown): void {
    this.part(selector).addEventListener(event, () => {
      change();
      this.draw();
    });
  }

  private sortBy(column: Column<Row>): void {
    this.descending = column === this.sortedBy ? !this.descending : Boolean(column.largestFirst);
    this.sortedBy = column;
    this.show(this.given);
  }

  private visible(): Row[] {
    return this.sorted.slice(this.page * this.pageSize, (this.page + 1) * this.pageSize);
  }

  private draw(): void {
    const { columns, pageSize } = this.options;
    const rows = this.visible().map(
      (row) =>
        markup`<tr>${columns.map(({ cell, classes }) => markup`<td class="${classes}">${cell(row)}</td>`)}</tr>`,
    );
    fill(this.part('tbody'), rows);
    this.markChosen();
    this.root.querySelectorAll('th').forEach((heading, i) => {
      heading.ariaSort = columns[i] !== this.sortedBy ? null : this.descending ? 'descending' : 'ascending';
    });
    const [first, total] = [this.page * this.pageSize, this.sorted.length];
    const range = `${withCommas(first + 1)}–${withCommas(first + rows.length)} of ${withCommas(total)}`;
    fill(this.part('[role="status"]'), total > 0 ? range : 'Nothing matches.');
    this.part('.buttons').hidden = total <= pageSize;
    this.part('.earlier').toggleAttribute('disabled', this.page === 0);
    this.part('.later').toggleAttribute('disabled', first + rows.length >= total);
  }

  private markChosen(): void {
    const rows = this.visible();
    this.root.querySelectorAll('tbody tr').forEach((line, i) => {
      line.ariaCurrent = rows[i] === this.chosen ? 'true' : null;
    });
  }
}

function frame<Row>({ label, columns, pageSize, onChoose }: TableOptions<Row>): Content {
  const headings = columns.map(
    ({ heading, compare, classes }) =>
      markup`<th scope="col" class="${classes}">${compare ? markup`<button type="button">${heading}</button>` : heading}</th>`,
  );
  const sizes = [pageSize, ...LARGER_PAGES].map(
    (size) => markup`<option value="${size}">${withCommas(size)} rows</option>`,
  );
  return markup`<div class="scroller"><table aria-label="${label}" class="${onChoose && 'choosable'}">
<thead><tr>${headings}</tr></thead><tbody></tbody></table></div>
<div class="bar pager"><span role="status"></span><span class="buttons">
<select aria-label="Rows on a page">${sizes}</select>
<button type="button" class="earlier" aria-label="Previous page">←</button>
<button type="button" class="later" aria-label="Next page">→</button></span></div>`;
}
