// A few words of WebAssembly text, so that the kernel can be written as ordinary TypeScript loops that run
// at build time and leave straight-line code behind.
import { VECTOR } from '../../src/model/kernel/layout.js';

/** An expression or a statement in folded WebAssembly text. */
export type Code = string;
type ValueType = 'i32' | 'f64' | 'v128';

export const int = (value: number): Code => `(i32.const ${value})`;
export const constant = (value: number): Code => `(v128.const f64x2 ${value} ${value})`;
export const add = (a: Code, b: Code): Code => `(f64x2.add ${a} ${b})`;
export const subtract = (a: Code, b: Code): Code => `(f64x2.sub ${a} ${b})`;
export const multiply = (a: Code, b: Code): Code => `(f64x2.mul ${a} ${b})`;
export const loadInt = (address: Code, offset: number): Code => `(i32.load offset=${offset} ${address})`;
export const loadTwice = (address: Code, offset: number): Code =>
  `(v128.load64_splat offset=${offset} ${address})`;

export function times<T>(n: number, make: (i: number) => T): T[] {
  return Array.from({ length: n }, (_, i) => make(i));
}

/** The vectors in `bytes` bytes of memory. */
export function load(address: Code, offset: number, bytes: number): Code[] {
  return times(bytes / VECTOR, (i) => `(v128.load offset=${offset + i * VECTOR} ${address})`);
}

/** A vector made of these two lanes of another. */
export function lanes(vector: Code, first: number, second: number): Code {
  const bytes = [first, second].flatMap((lane) => times(8, (i) => lane * 8 + i));
  return `(i8x16.shuffle ${bytes.join(' ')} ${vector} ${vector})`;
}

/** The sum of all the values in some vectors, in both lanes. */
export function total(body: Body, vectors: Code[]): Code {
  const halves = body.define(vectors.reduce(add));
  return body.define(add(halves, lanes(halves, 1, 0)));
}

export function elementwise(operation: (a: Code, b: Code) => Code, a: Code[], b: Code[]): Code[] {
  return a.map((vector, i) => operation(vector, b[i]!));
}

/** The statements and local variables of a function that is being written. */
export class Body {
  private readonly locals: string[] = [];
  private readonly statements: Code[] = [];

  emit(statement: Code): void {
    this.statements.push(statement);
  }

  /** Computes a value here, once, into a new variable. */
  define(value: Code, type: ValueType = 'v128'): Code {
    const name = `$v${this.locals.length}`;
    this.locals.push(`(local ${name} ${type})`);
    this.emit(`(local.set ${name} ${value})`);
    return `(local.get ${name})`;
  }

  defineAll(values: Code[]): Code[] {
    return values.map((value) => this.define(value));
  }

  assign(variable: Code, value: Code): void {
    this.emit(
      variable.replace(/^\(local\.get (\S+)\)$/, (_, name: string) => `(local.set ${name} ${value})`),
    );
  }

  store(address: Code, offset: number, vectors: Code[]): void {
    vectors.forEach((vector, i) => {
      this.emit(`(v128.store offset=${offset + i * VECTOR} ${address} ${vector})`);
    });
  }

  when(condition: Code, write: () => void): void {
    this.emit(`(if ${condition} (then`);
    write();
    this.emit('))');
  }

  /** Repeats while `condition` holds. `br $done` leaves the loop early. */
  while(condition: Code, write: () => void): void {
    this.emit(`(block $done (loop $again (br_if $done (i32.eqz ${condition}))`);
    write();
    this.emit('(br $again)))');
  }

  toString(): string {
    return [...this.locals, ...this.statements].join('\n');
  }
}

/** An exported function. If `write` returns an expression, that is the function's i32 result. */
export function exported<P extends string>(
  name: string,
  parameters: Record<P, ValueType>,
  write: (body: Body, parameters: Record<P, Code>) => Code | undefined,
): Code {
  const entries = Object.entries<ValueType>(parameters);
  const body = new Body();
  const result = write(
    body,
    Object.fromEntries(entries.map(([p]) => [p, `(local.get $${p})`])) as Record<P, Code>,
  );
  const signature = entries.map(([p, type]) => `(param $${p} ${type})`).join(' ');
  return `(func (export "${name}") ${signature} ${result ? '(result i32)' : ''}\n${body.toString()}\n${result ?? ''})`;
}
