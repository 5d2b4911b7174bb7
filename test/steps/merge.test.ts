import { beforeAll, describe, expect, test } from 'vitest';
import type { Fits } from '../../src/documents/types.js';
import { fdr, fitSite, merge } from '../../src/index.js';
import { siteRows } from '../../src/report/tables.js';
import { simulatedGene } from '../support/data.js';

const gene = simulatedGene();
const range = (from: number, to: number, options = {}, of = gene) =>
  fitSite(of, { select: { from, to }, ...options });

describe('merge', () => {
  let first: Fits, second: Fits;
  beforeAll(async () => {
    [first, second] = await Promise.all([range(1, 8), range(9, 99)]);
  });

  test('accepts shards in any order, twice over, and overlapping', async () => {
    const whole = merge([await fitSite(gene)]);
    expect(merge([second, first, first, await range(5, 12)])).toEqual(whole);
  });

  test('names the missing sites', async () => {
    const shards = [await range(3, 8), await range(10, 17)];
    expect(() => merge(shards)).toThrow(/No shard holds 6 sites \(1-2, 9, 18-20\).*\n.*--allow-partial/);
  });

  test('keeps missing sites in a partial result, and says so', () => {
    const results = fdr(merge([first], { allowPartial: true }));
    expect(results.sites.filter(({ status }) => status === 'missing')).toHaveLength(12);
    expect(results.warnings.join()).toMatch(/partial: 12 sites \(9-20\)/);
    expect(siteRows(results)).toContain('\ngene,20,missing,');
  });

  test('refuses shards that disagree', () => {
    const changed = structuredClone(first);
    const site = changed.sites.find((site) => site.status === 'tested')!;
    site.null.rate *= 2;
    expect(() => merge([first, second, changed])).toThrow(
      `shard 1 and shard 3 disagree about site ${site.site}`,
    );
  });

  test.each([
    ['settings', () => range(9, 20, { matrix: 'lg' }), /with matrix wag-tdg09 and lg/],
    ['a bootstrap', () => range(9, 20, { bootstrap: 3 }), /with bootstrap 0 and 3/],
    ['data', () => range(9, 20, {}, { ...gene, sequences: gene.sequences.toReversed() }), /different data/],
    ['gene', () => range(9, 20, {}, { ...gene, gene: 'other' }), /of the genes gene and other/],
    ['version', async () => ({ ...second, programVersion: '0.1.0' }), /fitted by phyloshift .* and 0.1.0/],
  ])('refuses a shard with other %s', async (_, stranger, message) => {
    const shards = [first, await stranger()];
    expect(() => merge(shards)).toThrow(message);
  });

  test('flags a fit that did not converge, in the warnings and in the table', () => {
    const changed = structuredClone(first);
    const site = changed.sites.find((site) => site.status === 'tested')!;
    site.alternative.converged = false;
    const results = fdr(merge([changed, second]));
    expect(results.warnings.join()).toContain(`did not converge at 1 site (${site.site})`);
    expect(siteRows(results).split('\n')[site.site - 1].split(',')[13]).toBe('false');
  });

  test.each([
    [1e9, /bound of 0.000001 .* too long/],
    [1e-6, /bound of 100 .* too short/],
  ])('warns when branch lengths scaled by %d pin the rates', async (scale, message) => {
    const tree = gene.tree.map((node) => ({ ...node, length: node.length * scale }));
    expect(merge([await fitSite({ ...gene, tree })]).warnings.join()).toMatch(message);
  });
});
