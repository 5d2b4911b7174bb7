import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fdr, fitSite, merge } from '../../src/index.js';
import { coalescentTree } from '../../src/model/coalescent.js';
import { exchangeabilitiesOf, lowerTriangle } from '../../src/model/matrix.js';
import { findShifts } from '../../src/phylo/shifts.js';
import { firstOutOfOrder, tipsOf } from '../../src/phylo/tree.js';
import { dirichlet, randomStream } from '../../src/stats/random.js';
import { randomTree } from '../../src/steps/simulate/random-tree.js';
import { simulate } from '../../src/steps/simulate/simulate.js';
import { fittedModels, randomModels } from '../../src/steps/simulate/site-models.js';
import { simulatedGene } from '../support/data.js';
import { branchMatrices } from '../support/plain-likelihood.js';

const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

/** The mean lies within four standard errors of what theory expects. */
function expectMean(values: number[], expected: number) {
  const centre = mean(values);
  const variance = mean(values.map((value) => (value - centre) ** 2));
  expect(Math.abs(centre - expected)).toBeLessThan(4 * Math.sqrt(variance / values.length));
}

describe('simulated columns', () => {
  const residues = 'ARW';
  const point = {
    rate: 1.5,
    frequencies: [
      [0.5, 0.3, 0.2],
      [0.1, 0.2, 0.7],
    ],
  };
  // The first tip sits on the root, and so shows the root's residue.
  const tree = [
    { parent: -1, length: 0, group: 0 },
    { parent: 0, length: 0, group: 0, name: 'root' },
    { parent: 0, length: 0.4, group: 0, name: 'same group' },
    { parent: 0, length: 0.4, group: 1, name: 'other group' },
    { parent: 0, length: 0.8, group: 1, upperGroup: 0, name: 'cut branch' },
    { parent: 0, length: 500, group: 1, name: 'far away' },
  ];
  const frequencies = point.frequencies.map((vector) =>
    Object.fromEntries(vector.map((f, i) => [residues[i], f])),
  );
  const models = Array(20_000).fill({ shifted: true, rate: point.rate, frequencies });
  const rows = simulate({ groups: ['A', 'B'], tree }, models, { matrix: 'wag' }).map(({ sequence }) => [
    ...sequence,
  ]);

  test.each([
    ["the root's residue follows the first group's frequencies", 0, 0],
    ["a long branch ends at its own group's frequencies", 4, 1],
  ])('%s', (_, tip, group) => {
    point.frequencies[group].forEach((f, i) =>
      expectMean(
        rows[tip].map((letter) => +(letter === residues[i])),
        f,
      ),
    );
  });

  test.each([2, 3, 4])('transitions on branch %i follow exp(Qt)', (node) => {
    const flat = exchangeabilitiesOf(lowerTriangle('wag'), residues);
    const p = branchMatrices(
      tree,
      [0, 3, 6].map((i) => [...flat.subarray(i, i + 3)]),
      point,
    )[node];
    for (const from of [0, 1, 2]) {
      const ends = rows[node - 1].filter((_, site) => rows[0][site] === residues[from]);
      for (const to of [0, 1, 2])
        expectMean(
          ends.map((letter) => +(letter === residues[to])),
          p[from][to],
        );
    }
  });
});

describe('the coalescent', () => {
  test.each([2, 10, 50])('has the expected height and length for %i tips', (tips) => {
    const random = randomStream('coalescent', tips);
    const trees = Array.from({ length: 3000 }, () => coalescentTree(random, tips));
    const heights = trees.map((tree) => {
      let height = 0;
      for (let node = tree.length - 1; node > 0; node = tree[node].parent) height += tree[node].length;
      return height;
    });
    const harmonic = Array.from({ length: tips - 1 }, (_, i) => 1 / (i + 1)).reduce((a, b) => a + b);
    expectMean(heights, 2 * (1 - 1 / tips));
    expectMean(
      trees.map((tree) => tree.reduce((sum, { length }) => sum + length, 0)),
      2 * harmonic,
    );
  });

  test('gives a tree with the tips, length and independent shifts asked for', () => {
    const options = fc.record({
      seed: fc.nat(),
      tips: fc.integer({ min: 30, max: 200 }),
      shifts: fc.integer({ min: 1, max: 6 }),
    });
    fc.assert(
      fc.property(options, ({ seed, tips, shifts }) => {
        const { tree } = randomTree({ seed, tips, shifts, treeLength: 3 });
        expect(firstOutOfOrder(tree)).toBeUndefined();
        expect(tipsOf(tree)).toHaveLength(tips);
        expect(tree.reduce((sum, { length }) => sum + length, 0)).toBeCloseTo(3, 4);
        const found = findShifts(tree);
        expect(found.map(({ from, to }) => [from, to])).toEqual(Array(shifts).fill([0, 1]));
        expect(new Set(found.map(({ node }) => tree[node].parent)).size).toBe(shifts);
      }),
    );
  });

  test('refuses more shifts than the tree has room for', () => {
    expect(() => randomTree({ tips: 5, shifts: 5 })).toThrow(/room for only/);
  });
});

describe('site models', () => {
  test.each([0.15, 1, 2.5])('have the second moment of a Dirichlet(%d)', (alpha) => {
    const random = randomStream('dirichlet', alpha);
    const squares = Array.from({ length: 5000 }, () =>
      dirichlet(random, 20, alpha).reduce((sum, x) => sum + x * x, 0),
    );
    expectMean(squares, (alpha + 1) / (20 * alpha + 1));
  });

  test('shift the share of sites asked for, and no others', () => {
    const models = randomModels(2, { sites: 200, shiftedShare: 0.15 });
    expect(models.filter(({ shifted }) => shifted)).toHaveLength(30);
    for (const { shifted, frequencies } of models)
      expect(frequencies[0].A !== frequencies[1].A).toBe(shifted);
  });

  test("taken from results keep each site's gaps and residues", async () => {
    const gene = simulatedGene({ tips: 40, shiftedShare: 0.5 });
    const sequences = gene.sequences.map((sequence, i) => (i % 5 ? sequence : `--X${sequence.slice(3)}`));
    const results = fdr(merge([await fitSite({ ...gene, sequences })]));
    const models = fittedModels(results);
    expect(models.map(({ shifted }) => shifted)).toEqual(
      results.sites.map((site) => 'q' in site && site.significant),
    );
    expect(fittedModels(results, 'null').some(({ shifted }) => shifted)).toBe(false);

    simulate(results, models).forEach(({ sequence }, tip) => {
      expect(sequence.replace(/[^-X]/g, '.')).toBe(sequences[tip].replace(/[^-X]/g, '.'));
      results.sites.forEach((site, i) =>
        expect(`${'residues' in site && site.residues}-X`).toContain(sequence[i]),
      );
    });
  });
});
