import { InputError } from '../errors.js';
import { PAIRS } from '../model/matrix.js';
import { AMINO_ACIDS } from '../phylo/amino-acids.js';
import { count } from '../words.js';
import type { TextFile } from './text.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LAYOUT = `PAML's layout is a lower triangle of ${PAIRS} numbers in the order ${AMINO_ACIDS}, then 20 frequencies.`;

/**
 * The exchangeabilities of a PAML .dat file. Its frequencies are not used, since each site fits its own, and
 * any notes after the numbers are ignored.
 */
export function parsePamlMatrix({ name, text }: TextFile): number[] {
  const values: number[] = [];
  reading: for (const [index, line] of text.split('\n').entries()) {
    for (const word of line.replace(/(#|\/\/).*/, '').match(/\S+/g) ?? []) {
      const value = NUMBER.test(word) ? Number(word) : NaN;
      if (value >= 0 && value < Infinity) values.push(value);
      else if (values.length >= PAIRS) break reading;
      else
        throw new InputError(
          `${name}, line ${index + 1}: "${word.slice(0, 30)}" is not an exchangeability.`,
          LAYOUT,
        );
    }
  }
  // A full square, or a triangle with its diagonal, has enough numbers too, but in other places.
  const frequencies = values.slice(PAIRS, PAIRS + AMINO_ACIDS.length);
  const total = frequencies.reduce((sum, value) => sum + value, 0);
  if (values.length !== PAIRS && (frequencies.length < AMINO_ACIDS.length || Math.abs(total - 1) > 0.02)) {
    throw new InputError(
      `${name} holds ${count(values.length, 'number')} that are not laid out as PAML's.`,
      LAYOUT,
    );
  }
  const triangle = values.slice(0, PAIRS);
  if (triangle.every((value) => value === 0)) throw new InputError(`${name} holds only zeros.`, LAYOUT);
  return triangle;
}
