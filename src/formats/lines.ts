export interface Line {
  /** Counted from 1. */
  number: number;
  /** Where the line starts in the file's text. */
  offset: number;
  text: string;
}

/** The lines that are not blank, without their trailing spaces. */
export function* linesOf(text: string): Generator<Line, void> {
  for (let offset = 0, number = 1; offset < text.length; number++) {
    const newline = text.indexOf('\n', offset);
    const end = newline < 0 ? text.length : newline;
    const line = text.slice(offset, end).trimEnd();
    if (line !== '') yield { number, offset, text: line };
    offset = end + 1;
  }
}

/** A line's first word, and what follows it. */
export function splitFirstWord(line: string): [word: string, rest: string] {
  const text = line.trimStart();
  const space = text.search(/\s/);
  return space < 0 ? [text, ''] : [text.slice(0, space), text.slice(space)];
}

export function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, '');
}
