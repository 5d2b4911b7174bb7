import { InputError } from '../errors.js';
import { count, withCommas } from '../words.js';

const SHOWN = 20;

/** A piece of a user's file, cut to a length that suits a message. */
export function excerpt(text: string, limit = 60): string {
  const line = text.slice(0, limit + 1).replace(/\s/g, ' ');
  return line.length > limit ? `${line.slice(0, limit)}…` : line;
}

export function errorAt(file: string, line: number, cause: string, remedy: string): InputError {
  return new InputError(`${file}, line ${line}: ${cause}.`, remedy);
}

export function pastLimit(file: string, limit: number, things: string): InputError {
  return new InputError(
    `${file} has more than ${withCommas(limit)} ${things}, which is the limit.`,
    'Check that it is the right file, or analyse a part of it.',
  );
}

/** Gathers the faults of one file, so that the user can mend them all before running again. */
export class Problems {
  private readonly causes: string[] = [];
  private readonly remedies = new Set<string>();
  private total = 0;

  constructor(private readonly file: string) {}

  add(line: number | undefined, cause: string, remedy: string): void {
    if (++this.total <= SHOWN) this.causes.push(line === undefined ? cause : `line ${line}: ${cause}`);
    this.remedies.add(remedy);
  }

  throwIfAny(): void {
    const { file, causes, total } = this;
    if (total === 0) return;
    const more = total > SHOWN ? [`and ${withCommas(total - SHOWN)} more`] : [];
    const problem =
      total === 1
        ? `${file}${causes[0]!.startsWith('line ') ? ',' : ':'} ${causes[0]!}.`
        : [`${file} has ${count(total, 'problem')}:`, ...causes, ...more].join('\n  ');
    throw new InputError(problem, [...this.remedies].join('\n'));
  }
}
