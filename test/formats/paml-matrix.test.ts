import { describe, expect, test } from 'vitest';
import { parsePamlMatrix } from '../../src/formats/paml-matrix.js';

const values = Array.from({ length: 190 }, (_, i) => (i + 1) / 8);
const triangle = Array.from({ length: 19 }, (_, row) =>
  values.slice((row * (row + 1)) / 2, ((row + 1) * (row + 2)) / 2),
);
const rows = triangle.map((row) => row.join(' ')).join('\n');
const frequencies = '0.05 '.repeat(20);
const parse = (text: string) => parsePamlMatrix({ name: 'my.dat', text });

describe('a PAML matrix', () => {
  test.each([
    ['with frequencies', `${rows}\n\n${frequencies}`],
    ['without them', rows],
    ['with notes after it', `${rows}\n${frequencies}\n\nA R N D\nFitted in 2001 to 182 families`],
    ['with comments', `# mine\n${rows} // last row\n${frequencies}`],
  ])('is read %s', (_, text) => {
    expect(parse(text)).toEqual(values);
  });

  test.each([
    ['is short', '1 2 3', /my.dat holds 3 numbers/],
    ['is a full square', '0.5 '.repeat(400), /holds 400 numbers that are not laid out/],
    ['lacks a number', `${rows.slice(6)}\n${frequencies}`, /holds 209 numbers/],
    ['has a negative number', rows.replace('0.25', '-0.25'), /line 2: "-0.25"/],
    ['has decimal commas', rows.replaceAll('.', ','), /line 1: "0,125"/],
    ['is all zeros', '0 '.repeat(190), /only zeros/],
  ])('is refused if it %s', (_, text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});
