import type { InputError } from '../errors.js';
import { errorAt } from './problems.js';
import type { TextFile } from './text.js';

/** A cursor over text in the syntax that Newick and NEXUS share: [comments], which nest, and 'quoted words'. */
export class Scanner {
  private readonly text: string;
  private counted = { offset: 0, line: 1 };

  constructor(
    readonly file: TextFile,
    public offset = 0,
  ) {
    this.text = file.text;
  }

  /** The next character; empty at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  /** Consumes what a sticky pattern matches here. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.offset += found.length;
    return found;
  }

  /** Passes over spaces and comments, and returns the next character. */
  skip(onComment?: (comment: string) => void): string {
    for (this.take(/\s*/y); this.peek() === '['; this.take(/\s*/y)) {
      const comment = this.comment();
      onComment?.(comment);
    }
    return this.peek();
  }

  comment(): string {
    const start = this.offset;
    let depth = 0;
    do {
      this.take(/[^[\]]*/y);
      if (this.peek() === '')
        throw this.error('a comment opens with [ and never closes', 'Add the ].', start);
      depth += this.text[this.offset++] === '[' ? 1 : -1;
    } while (depth > 0);
    return this.text.slice(start + 1, this.offset - 1);
  }

  atQuote(): boolean {
    return this.peek() === "'" || this.peek() === '"';
  }

  /** A quoted word, in which a doubled quote stands for one. */
  quoted(): string {
    const quote = this.peek();
    let end = this.text.indexOf(quote, this.offset + 1);
    while (end >= 0 && this.text[end + 1] === quote) end = this.text.indexOf(quote, end + 2);
    if (end < 0) throw this.error(`a name opens with ${quote} and never closes`, 'Add the closing quote.');
    const word = this.text.slice(this.offset + 1, end).replaceAll(quote + quote, quote);
    this.offset = end + 1;
    return word;
  }

  /** Moves past the next semicolon that is outside comments and quotes, or to the end. */
  skipStatement(): void {
    for (this.take(/[^;['"]*/y); this.peek() !== ''; this.take(/[^;['"]*/y)) {
      if (this.peek() === '[') this.comment();
      // An apostrophe inside a word, as in 5'UTR, opens no quotation.
      else if (this.atQuote() && !/\w/.test(this.text.charAt(this.offset - 1))) this.quoted();
      else if (this.text[this.offset++] === ';') return;
    }
  }

  /** The line of an offset. Counting resumes where it last stopped, so asking at every name stays linear. */
  line(offset = this.offset): number {
    if (offset < this.counted.offset) this.counted = { offset: 0, line: 1 };
    const { counted, text } = this;
    for (; counted.offset < offset; counted.offset++) if (text[counted.offset] === '\n') counted.line++;
    return counted.line;
  }

  /** A tree is often one long line, so the message gives the column too. */
  error(cause: string, remedy: string, offset = this.offset): InputError {
    const column = offset - (offset === 0 ? -1 : this.text.lastIndexOf('\n', offset - 1));
    return errorAt(this.file.name, this.line(offset), `${cause} (column ${column})`, remedy);
  }
}

/** A name as Newick and NEXUS write it: quoted, unless no reader could mistake any of its characters. */
export function quoteIfNeeded(name: string): string {
  return /^[\w.]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}
