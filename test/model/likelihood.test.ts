import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SiteLikelihood } from '../../src/model/likelihood.js';
import { exchangeabilitiesOf, lowerTriangle } from '../../src/model/matrix.js';
import { planTree } from '../../src/model/tree-plan.js';
import { AMINO_ACIDS } from '../../src/phylo/amino-acids.js';
import { tipsOf, type LabelledTree } from '../../src/phylo/tree.js';
import { clades, flatten, frequencyVectors, logUniform, type Clade } from '../support/arbitraries.js';
import { enumeratedLnL, plainLnL, type Point } from '../support/plain-likelihood.js';

const WAG = lowerTriangle('wag');

function setUp(tree: LabelledTree, states: number[], { frequencies }: Point, triangle = WAG) {
  const k = frequencies[0].length;
  const flat = exchangeabilitiesOf(triangle, AMINO_ACIDS.slice(0, k));
  const square = frequencies[0].map((_, i) => Array.from(flat.subarray(i * k, (i + 1) * k)));
  const likelihood = new SiteLikelihood(
    planTree(tree, frequencies.length),
    { k, states: Int8Array.from(states) },
    flat,
  );
  const lnL = (at: Point) => likelihood.evaluate(at.rate, Float64Array.from(at.frequencies.flat()));
  return { likelihood, lnL, square };
}

function cases(k: number, { depth = 3, maxChildren = 3, least = 1e-10, groups = 3 } = {}) {
  return clades(groups, depth, maxChildren).chain((root) => {
    const tree = flatten(root);
    const tips = tipsOf(tree).length;
    return fc.record({
      tree: fc.constant(tree),
      states: fc
        .array(fc.integer({ min: -1, max: k - 1 }), { minLength: tips, maxLength: tips })
        .filter((states) => states.some((state) => state >= 0)),
      point: fc.record({
        rate: logUniform(1e-6, 100),
        frequencies: fc.array(frequencyVectors(k, least), { minLength: groups, maxLength: groups }),
      }),
    });
  });
}

const EVERY_K = Array.from({ length: 19 }, (_, i) => i + 2);

describe('the kernel', () => {
  test.each(EVERY_K)('agrees with the plain likelihood for %i residues, down to the frequency floor', (k) => {
    const agrees = fc.property(cases(k), ({ tree, states, point }) => {
      const { lnL, square } = setUp(tree, states, point);
      expect(lnL(point)).toBeCloseTo(plainLnL(tree, states, square, point), 4);
    });
    fc.assert(agrees, { numRuns: k <= 6 ? 100 : 5 });
  });

  test.each([2, 3, 4])('agrees with a sum over all ancestral states for %i residues', (k) => {
    const agrees = fc.property(
      cases(k, { depth: 3, maxChildren: 2, least: 1e-3 }),
      ({ tree, states, point }) => {
        const { lnL, square } = setUp(tree, states, point);
        expect(lnL(point)).toBeCloseTo(enumeratedLnL(tree, states, square, point), 9);
      },
    );
    fc.assert(agrees, { numRuns: 30 });
  });

  test('gives one shared frequency vector the likelihood of a copy for each group', () => {
    fc.assert(
      fc.property(cases(4), ({ tree, states, point: { rate, frequencies } }) => {
        const copies = { rate, frequencies: frequencies.map(() => frequencies[0]) };
        const { lnL } = setUp(tree, states, copies);
        expect(lnL({ rate, frequencies: [frequencies[0]] })).toBe(lnL(copies));
      }),
    );
  });

  test('does not remember earlier points or other columns', () => {
    fc.assert(
      fc.property(cases(3), cases(5), (mine, other) => {
        const { lnL, likelihood } = setUp(mine.tree, mine.states, mine.point);
        const first = lnL(mine.point);
        lnL({ ...mine.point, rate: 1e-6 });
        likelihood.differentiate(new Float64Array(9));
        expect(lnL(mine.point)).toBe(first);
        setUp(other.tree, other.states, other.point).lnL(other.point);
        expect(lnL(mine.point)).toBe(first);
      }),
    );
  });
});

/** Compares the gradient with central differences in the logarithms of the parameters. */
function expectGradient(tree: LabelledTree, states: number[], point: Point, triangle = WAG) {
  const { likelihood, lnL } = setUp(tree, states, point, triangle);
  const h = 1e-4;
  const slope = (move: (factor: number) => Point) =>
    (lnL(move(Math.exp(h))) - lnL(move(Math.exp(-h)))) / (2 * h);
  const expectNear = (actual: number, expected: number) =>
    expect(Math.abs(actual - expected)).toBeLessThan(1e-4 * Math.max(1, Math.abs(expected)));

  const gradient = new Float64Array(point.frequencies.flat().length);
  lnL(point);
  const byRate = likelihood.differentiate(gradient);
  expectNear(
    byRate,
    slope((factor) => ({ ...point, rate: point.rate * factor })),
  );
  point.frequencies.forEach((vector, group) => {
    vector.forEach((frequency, state) => {
      const move = (factor: number) => ({
        ...point,
        frequencies: point.frequencies.with(group, vector.with(state, frequency * factor)),
      });
      expectNear(gradient[group * vector.length + state] * frequency, slope(move));
    });
  });
}

describe('the gradient', () => {
  test.each(EVERY_K)('agrees with finite differences for %i residues', (k) => {
    const agrees = fc.property(cases(k, { least: 1e-5 }), ({ tree, states, point }) => {
      expectGradient(tree, states, point);
    });
    fc.assert(agrees, { numRuns: k <= 6 ? 60 : 5 });
  });

  test('holds where eigenvalues coincide', () => {
    const even = [0.25, 0.25, 0.25, 0.25];
    const agrees = fc.property(cases(4, { groups: 2 }), ({ tree, states, point: { rate } }) => {
      expectGradient(
        tree,
        states,
        { rate, frequencies: [even, even] },
        WAG.map(() => 1),
      );
    });
    fc.assert(agrees, { numRuns: 30 });
  });
});

describe('a tree of 5,000 tips', () => {
  const TIPS = 5000;
  const point = {
    rate: 0.5,
    frequencies: [
      [0.6, 0.3, 0.1],
      [0.05, 0.15, 0.8],
    ],
  };
  const tip = (i: number): Clade => ({ length: 0.01 * (i % 7), group: i % 2, children: [] });
  const balanced = (from: number, to: number): Clade => {
    const middle = (from + to) >> 1;
    return to - from === 1
      ? tip(from)
      : { ...tip(middle), children: [balanced(from, middle), balanced(middle, to)] };
  };
  const ladder = Array.from({ length: 2 * TIPS - 1 }, (_, i) => ({
    parent: i === 0 ? -1 : (i - 1) & ~1,
    length: i === 0 ? 0 : 0.02,
    group: i < TIPS ? 0 : 1,
  }));
  const star = flatten({ ...tip(0), children: Array.from({ length: TIPS }, (_, i) => tip(i)) });
  const mixed = Array.from({ length: TIPS }, (_, i) => (i * i + (i >> 2)) % 3);

  test.each([
    ['balanced', flatten(balanced(0, TIPS)), mixed],
    ['a ladder', ladder, mixed],
    ['a star whose commonest residue comes last', star, mixed.map((_, i) => (i < 2000 ? 0 : 1))],
  ])('does not underflow when it is %s', (_, tree, states) => {
    const { lnL, square } = setUp(tree, states, point);
    expect(lnL(point)).toBeLessThan(-2000);
    expect(lnL(point)).toBeCloseTo(plainLnL(tree, states, square, point), 6);
    expectGradient(tree, states, point);
  });
});
