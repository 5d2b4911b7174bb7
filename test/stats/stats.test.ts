import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chiSquareTail } from '../../src/stats/chi-square.js';
import { correct, simes, type Method } from '../../src/stats/corrections.js';

const adjust = (pValues: number[], method: Method) =>
  pValues.map(correct(Float64Array.from(pValues), method));

describe('the χ² tail', () => {
  test.each([0, 0.5, 10, 140, 1300])('at %d matches its closed forms', (x) => {
    expect(chiSquareTail(x, 2) / Math.exp(-x / 2)).toBeCloseTo(1, 10);
    expect(chiSquareTail(x, 4) / (Math.exp(-x / 2) * (1 + x / 2))).toBeCloseTo(1, 10);
  });

  test('is 0.05 at 1.96² with one degree of freedom', () => {
    expect(chiSquareTail(1.959963985 ** 2, 1)).toBeCloseTo(0.05, 9);
  });
});

describe('corrections', () => {
  const families = fc.array(
    fc.oneof(fc.double({ min: 1e-30, max: 1, noNaN: true }), fc.constantFrom(0.001, 0.01)),
    {
      minLength: 1,
      maxLength: 40,
    },
  );
  const atMost = (family: number[], p: number) => family.filter((other) => other <= p).length;
  const below = (family: number[], p: number) => family.filter((other) => other < p).length;
  const stepUp = (family: number[], p: number, factor: number) =>
    Math.min(
      1,
      ...family
        .filter((other) => other >= p)
        .map((other) => (factor * other * family.length) / atMost(family, other)),
    );

  test.each([
    ['bh', (family: number[], p: number) => stepUp(family, p, 1)],
    [
      'by',
      (family: number[], p: number) =>
        stepUp(
          family,
          p,
          family.reduce((sum, _, i) => sum + 1 / (i + 1), 0),
        ),
    ],
    [
      'holm',
      (family: number[], p: number) =>
        Math.min(
          1,
          Math.max(
            ...family
              .filter((other) => other <= p)
              .map((other) => other * (family.length - below(family, other))),
          ),
        ),
    ],
  ] as const)('%s follows its definition', (method, definition) => {
    fc.assert(
      fc.property(families, (family) => {
        adjust(family, method).forEach((q, i) =>
          expect(q / definition(family, family[i])).toBeCloseTo(1, 12),
        );
      }),
    );
  });

  test("TdG09's rule ranks ties in order, has no step-up, and can exceed 1", () => {
    expect(adjust([0.9, 0.125, 0.125, 1], 'tdg09')).toEqual([1.2, 0.5, 0.25, 1]);
  });

  test("Simes's p is the smallest Benjamini–Hochberg q", () => {
    fc.assert(fc.property(families, (family) => simes(family) === Math.min(...adjust(family, 'bh'))));
  });
});
