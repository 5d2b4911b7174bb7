import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Labelled, TestedSite } from '../../src/documents/types.js';
import { fitSite, InputError, merge } from '../../src/index.js';
import { lowerTriangle } from '../../src/model/matrix.js';
import { workBySite } from '../../src/model/work.js';
import { childrenOf, tipsOf } from '../../src/phylo/tree.js';
import { defaultThreads } from '../../src/pipeline/threads.js';
import { selectSites, shareGenes } from '../../src/steps/fit-site/selection.js';
import { flatten, type Clade } from '../support/arbitraries.js';
import { labelText, simulatedFiles, simulatedGene } from '../support/data.js';

const fit = async (labelled: Labelled, options = {}) =>
  (await fitSite(labelled, { threads: 1, ...options })).sites.filter((site) => site.status === 'tested');

const logLikelihoods = (sites: TestedSite[]) =>
  sites.flatMap((site) => [site.null.lnL, site.alternative.lnL]);

/** A gene of one column, on a comb of equal branches. The first half of the tips are in group A. */
function oneColumn(letters: string) {
  const names = Array.from(letters, (_, i) => `${i < letters.length / 2 ? 'A' : 'B'}_${i}`);
  const clade = (group: string) =>
    `(${names.filter((name) => name[0] === group).map((name) => `${name}:0.1`)}):0.1`;
  const alignment = names.map((name, i) => `>${name}\n${letters[i]}LEQF\n`).join('');
  return labelText({ alignment, tree: `(${clade('A')},${clade('B')});`, groups: ['A', 'B'] });
}

describe('a site', () => {
  test.each([
    ['KKKKRRRR', 2, 'tested', 'RK'],
    ['KKKKKKKR', 2, 'conserved', 'K'],
    ['KKKKKKKR', 1, 'tested', 'RK'],
    ['KKKKKKRR', 3, 'conserved', 'K'],
    ['KKXXBBZZ', 2, 'conserved', 'K'],
    ['--------', 2, 'empty', ''],
    ['ARNDCQEG', 2, 'empty', ''],
    ['KKRR----', 2, 'tested', 'RK'],
  ])('%s with a least count of %i is %s', async (letters, minCount, status, residues) => {
    const { sites } = await fitSite(oneColumn(letters), { minCount, select: { from: 1, to: 1 } });
    expect(sites).toMatchObject([{ site: 1, status, residues, column: letters }]);
  });

  test('counts what each group shows, rare residues included', async () => {
    const [site] = await fit(oneColumn('KKKWRR-K'));
    expect(site.counts).toEqual({ A: { K: 3, W: 1 }, B: { R: 2, K: 1 } });
  });

  test('with all 20 residues is fitted', async () => {
    const [site] = await fit(oneColumn('ARNDCQEGHILKMFPSTWYV'.repeat(2)));
    expect(site).toMatchObject({ dof: 19, null: { converged: true }, alternative: { converged: true } });
  });

  test('whose two residues have no exchangeability still has a likelihood', async () => {
    const matrix = lowerTriangle('wag').with(0, 0);
    expect(await fit(oneColumn('AAAARRRR'), { matrix })).toEqual(await fit(oneColumn('AAAARRRR')));
  });

  test('on a tree whose branches all have length zero is fitted', async () => {
    const gene = oneColumn('KKKRRRRK');
    const [site] = await fit({ ...gene, tree: gene.tree.map((node) => ({ ...node, length: 0 })) });
    expect(site.deltaLnL).toBeGreaterThanOrEqual(0);
    expect(site.null.lnL).toBeGreaterThan(-100);
  });
});

describe('the fits', () => {
  const genes = fc.record({
    seed: fc.nat(),
    tips: fc.integer({ min: 12, max: 40 }),
    sites: fc.constant(10),
    groups: fc.constantFrom(['Old', 'New'], ['Old', 'New', 'Newer']),
  });

  test('have Δ ≥ 0, the right degrees of freedom, and parameters within their bounds', async () => {
    const holds = fc.asyncProperty(genes, async (options) => {
      for (const site of await fit(simulatedGene(options))) {
        expect(site.deltaLnL).toBeGreaterThanOrEqual(0);
        expect(site.dof).toBe((options.groups.length - 1) * (site.residues.length - 1));
        for (const { rate } of [site.null, site.alternative]) expect(rate >= 1e-6 && rate <= 100).toBe(true);
        const profiles = [site.null.frequencies, ...Object.values(site.alternative.frequencies)];
        expect(Math.min(...profiles.flatMap((profile) => Object.values(profile)))).toBeGreaterThanOrEqual(
          1e-10,
        );
      }
    });
    await fc.assert(holds, { numRuns: 30 });
  });

  test('do not depend on the order of the sequences', async () => {
    const holds = fc.asyncProperty(genes, async (options) => {
      const files = simulatedFiles(options);
      const alignment = files.alignment.split(/(?=>)/).reverse().join('');
      expect(await fit(labelText({ ...files, alignment }))).toEqual(await fit(labelText(files)));
    });
    await fc.assert(holds, { numRuns: 10 });
  });

  test('do not depend on the order of children', async () => {
    const holds = fc.asyncProperty(genes, fc.infiniteStream(fc.boolean()), async (options, flips) => {
      const gene = simulatedGene(options);
      const children = childrenOf(gene.tree);
      const shuffled = (node: number): Clade => {
        const { length, group, upperGroup, name } = gene.tree[node];
        const order = flips.next().value ? children[node].toReversed() : children[node];
        return { length, group, upperGroup, name, children: order.map(shuffled) };
      };
      const tree = [...flatten(shuffled(0))];
      const sequenceOf = new Map(tipsOf(gene.tree).map((tip, i) => [gene.tree[tip].name, gene.sequences[i]]));
      const sequences = tipsOf(tree).map((tip) => sequenceOf.get(tree[tip].name)!);

      const expected = logLikelihoods(await fit(gene)).map((lnL) => expect.closeTo(lnL, 3));
      expect(logLikelihoods(await fit({ ...gene, tree, sequences }))).toEqual(expected);
    });
    await fc.assert(holds, { numRuns: 30 });
  });

  test('are the same however the sites are sharded', async () => {
    const gene = simulatedGene({ sites: 12 });
    const options = { bootstrap: 15, threads: 1 };
    const whole = JSON.stringify(merge([await fitSite(gene, options)]));
    for (const count of [2, 5, 20]) {
      const shards = [];
      for (let index = count; index >= 1; index--) {
        shards.push(await fitSite(gene, { ...options, select: { shard: { index, count } } }));
      }
      expect(JSON.stringify(merge(shards))).toBe(whole);
    }
  });

  test('depend on the matrix', async () => {
    const gene = oneColumn('KKRRWWKR');
    expect((await fit(gene, { matrix: 'lg' }))[0].null.lnL).not.toBeCloseTo((await fit(gene))[0].null.lnL, 3);
  });

  test.each([
    { minCount: 0 },
    { bootstrap: 1.5 },
    { seed: -1 },
    { matrix: 'blosum' },
    { matrix: [1] },
    { threads: 0 },
  ])('are refused for the options %j', async (options) => {
    await expect(fit(oneColumn('KKRR'), options)).rejects.toThrow(InputError);
  });
});

describe('shards', () => {
  test('balance work, when the variable sites lie together', () => {
    const variable = simulatedGene({ tips: 60, sites: 120 }).sequences;
    const sequences = variable.map((sequence) => sequence + 'L'.repeat(400));
    const works = workBySite(sequences, 2);
    const shards = [1, 2, 3, 4, 5].map((index) => selectSites(sequences, 2, { shard: { index, count: 5 } }));
    const loads = shards.map((sites) => sites.reduce((sum, site) => sum + works[site - 1], 0));
    expect(Math.max(...loads) / Math.min(...loads)).toBeLessThan(1.02);
    expect(shards.flat().sort((a, b) => a - b)).toEqual(works.map((_, i) => i + 1));
  });

  test('of a scan split a large gene and batch small ones', () => {
    const works = [1000, ...Array(200).fill(1)];
    const shards = [1, 2, 3, 4].map((index) => shareGenes(works, { index, count: 4 }));
    for (const pieces of shards) {
      expect(pieces[0].length).toBeGreaterThan(0);
      const load = pieces.reduce(
        (sum, mine, gene) => sum + mine.reduce((s, { count }) => s + works[gene] / count, 0),
        0,
      );
      expect(Math.abs(load - 300)).toBeLessThan(2);
    }
    expect(shards.flatMap((pieces) => pieces[7])).toEqual([{ index: 1, count: 1 }]);
  });
});

test("the default number of threads respects SLURM's allocation", () => {
  expect(defaultThreads({ SLURM_CPUS_PER_TASK: '1', SLURM_CPUS_ON_NODE: '64' })).toBe(1);
  expect(defaultThreads({ SLURM_CPUS_ON_NODE: '1' })).toBe(1);
  expect(defaultThreads({ SLURM_CPUS_PER_TASK: '100000' })).toBe(defaultThreads({}));
});
