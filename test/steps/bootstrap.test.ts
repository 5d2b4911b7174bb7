import { describe, expect, test } from 'vitest';
import type { Labelled } from '../../src/documents/types.js';
import { fdr, fitSite, merge } from '../../src/index.js';
import { SequentialTest } from '../../src/stats/sequential-test.js';
import { fitSites } from '../../src/steps/fit-site/fit-sites.js';
import { completeOptions } from '../../src/steps/fit-site/settings.js';
import { SiteFitter } from '../../src/steps/fit-site/site-fitter.js';
import { THIS_THREAD } from '../../src/steps/fit-site/tasks.js';
import { labelText, simulatedGene } from '../support/data.js';

const bootstrap = async (gene: Labelled, options: object) =>
  (await fitSite(gene, { threads: 1, ...options })).sites.filter((site) => site.status === 'tested');

describe('the sequential test', () => {
  const run = (limit: number, isHit: (draw: number) => boolean) => {
    const sequential = new SequentialTest(limit);
    while (sequential.drawsLeft > 0) sequential.record(isHit(sequential.draws + 1));
    return [sequential.draws, sequential.p];
  };

  test('stops at the tenth hit, with p = h/n', () => {
    expect(run(999, (draw) => draw % 4 === 0)).toEqual([40, 0.25]);
  });

  test('stops at the limit, with p = (c + 1)/(N + 1)', () => {
    expect(run(999, (draw) => draw <= 3)).toEqual([999, 0.004]);
  });
});

describe('the bootstrap', () => {
  const gene = simulatedGene({ tips: 30, sites: 12, shiftedShare: 0.5 });

  test('stops early at null sites, and keeps the Δ of every replicate', async () => {
    const sites = await bootstrap(gene, { bootstrap: 99 });
    expect(sites.some(({ replicates }) => replicates! < 30)).toBe(true);
    expect(sites.some(({ replicates }) => replicates === 99)).toBe(true);
    for (const { replicateDeltas, replicates } of sites) {
      expect(replicateDeltas!.reduce((sum, [, n]) => sum + n, 0)).toBe(replicates);
    }
  });

  test("draws on the seed and the gene's name", async () => {
    const deltas = async (of: Labelled, seed: number) =>
      (await bootstrap(of, { bootstrap: 10, seed })).map((site) => site.replicateDeltas);
    const first = await deltas(gene, 1);
    expect(await deltas(gene, 1)).toEqual(first);
    expect(await deltas(gene, 2)).not.toEqual(first);
    expect(await deltas({ ...gene, gene: 'other' }, 1)).not.toEqual(first);
  });

  test('gives the same bytes whatever the order of sites and however many batches are out', async () => {
    const sites = Array.from({ length: 12 }, (_, i) => i + 1);
    const inOrder = await fitSites(gene, sites, { bootstrap: 150 });
    const workers = { ...THIS_THREAD, threads: 7 };
    const reversed = await fitSites(gene, sites.toReversed(), { bootstrap: 150 }, { workers });
    expect(JSON.stringify(reversed)).toBe(JSON.stringify(inOrder));
  });

  test('gives a replicate the same Δ whether or not its column was seen before', async () => {
    const small = simulatedGene({ tips: 10, sites: 10 });
    const problem = { ...small, ...completeOptions({}) };
    for (const site of await bootstrap(small, {})) {
      const together = new SiteFitter(problem).replicates(site, 0, 30, Infinity);
      const apart = together.flatMap((_, i) => new SiteFitter(problem).replicates(site, i, i + 1, Infinity));
      expect(apart).toEqual(together);
    }
  });

  test('counts ties, and leaves gaps missing', async () => {
    // With its gaps kept, the only testable columns are two against two, and the real one is the most extreme.
    const letters = 'KK--RR--';
    const alignment = Array.from(letters, (letter, i) => `>${i < 4 ? 'A' : 'B'}_${i}\n${letter}LEQ\n`).join(
      '',
    );
    const tree = '((A_0:1,A_1:1,A_2:1,A_3:1):1,(B_4:1,B_5:1,B_6:1,B_7:1):1);';
    const [site] = await bootstrap(labelText({ alignment, tree, groups: ['A', 'B'] }), { bootstrap: 999 });
    const [largest, ties] = site.replicateDeltas!.at(-1)!;
    expect(site.replicateDeltas!.length).toBeLessThanOrEqual(2);
    expect([largest, ties]).toEqual([Number(site.deltaLnL.toFixed(2)), 10]);
  });

  test('says so when testable columns are too rare to draw', async () => {
    const alignment = Array.from(
      'KRKKKRKK',
      (letter, i) => `>${i < 4 ? 'A' : 'B'}_${i}\n${letter}LEQ\n`,
    ).join('');
    const flat = labelText({
      alignment,
      tree: '((A_0:1,A_1:1,A_2:1,A_3:1):1,(B_4:1,B_5:1,B_6:1,B_7:1):1);',
      groups: ['A', 'B'],
    });
    const [site] = await bootstrap(flat, {});
    const frozen = { ...site, null: { ...site.null, rate: 1e-6 } };
    const workers = { ...THIS_THREAD, fitColumns: async () => [frozen] };
    const merged = merge([await fitSites(flat, [1, 2, 3, 4], { bootstrap: 99 }, { workers })]);
    expect(merged.sites[0]).toMatchObject({ redrawsExhausted: true, replicates: 0, pBootstrap: 1 });
    expect(merged.warnings.join()).toMatch(/cap on redraws at 1 site \(1\)/);
  });

  test('is what fdr corrects, and fdr names the limit that would be enough', async () => {
    const results = async (limit: number) =>
      fdr(merge([await fitSite(gene, { bootstrap: limit, threads: 1 })]));
    const coarse = await results(9);
    const tested = coarse.sites.filter((site) => site.status === 'tested');
    expect(tested.every(({ q, pBootstrap }) => q >= pBootstrap!)).toBe(true);
    const unmatched = tested.filter(({ pBootstrap }) => pBootstrap === 0.1).length;
    const enough = Number(/--bootstrap (\d+) or more/.exec(coarse.warnings.join())![1]);
    expect(tested.length / unmatched / (enough + 1)).toBeLessThanOrEqual(0.05);
    expect((await results(299)).warnings).toEqual([]);
  });
});
