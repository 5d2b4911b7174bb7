import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { simulatedFiles } from '../support/data.js';

const GENES = ['plain', '../../escape', '=1+1', 'Plain'];
const RUN = 'run --samplesheet data/genes.csv --groups Old,New --outdir deep/er/out';
const OUT = 'deep/er/out';

describe('a scan with one bad gene', () => {
  const folder = scratch({ 'data/ragged.fasta': '>Old_1\nMK\n>New_2\nM\n' });
  const table = (path: string) => parse<Record<string, string>>(folder.read(path), { columns: true });
  let outcome: ReturnType<typeof folder.run>;

  beforeAll(() => {
    const rows = GENES.map((gene, i) => {
      const { alignment, tree } = simulatedFiles({ seed: i + 1, tips: 40 });
      folder.write(`data/${i}.fasta`, alignment);
      folder.write(`data/${i}.nwk`, tree);
      return `${gene},${i}.fasta,${i}.nwk`;
    });
    folder.write('data/genes.csv', ['gene,alignment,tree', ...rows, 'bad,ragged.fasta,0.nwk'].join('\n'));
    outcome = folder.run(RUN);
  });

  test("shows the first gene's labelling", () => {
    expect(outcome.stderr).toMatch(/The first gene, \.\.\/\.\.\/escape:\nGroups, from/);
  });

  test('records the settings of the fit, and gives them in the methods', () => {
    expect(folder.json(`${OUT}/scan.json`).settings).toMatchObject({ matrix: 'wag-tdg09', minCount: 2 });
    expect(folder.read(`${OUT}/report.html`)).toContain('using WAG exchangeabilities');
  });

  test('finishes the others, says so, and exits non-zero', () => {
    expect(outcome.stderr).toMatch(/1 of 5 genes could not be analysed:\n +bad: .*ragged.fasta/);
    expect(outcome.status).toBe(2);
    expect(table(`${OUT}/results.csv`)).toHaveLength(4 * 20);
    expect(table(`${OUT}/genes.csv`).find(({ gene }) => gene === 'bad')).toMatchObject({
      status: 'failed',
      reason: expect.stringContaining('ragged.fasta'),
    });
  });

  test('corrects over the sites of all genes, and gives each gene the p of Simes', () => {
    const tested = table(`${OUT}/results.csv`).filter(({ status }) => status === 'tested');
    const scaled = (rows: typeof tested) =>
      rows
        .map((row) => Number(row.p_chi2))
        .sort((a, b) => a - b)
        .map((p, i) => ({ p, scaled: (p * rows.length) / (i + 1) }));
    const least = (values: { scaled: number }[]) => Math.min(1, ...values.map(({ scaled }) => scaled));

    for (const row of tested) {
      expect(Number(row.q)).toBeCloseTo(least(scaled(tested).filter(({ p }) => p >= Number(row.p_chi2))), 12);
    }
    for (const row of table(`${OUT}/genes.csv`).filter(({ status }) => status === 'analysed')) {
      const own = tested.filter(({ gene }) => gene === row.gene);
      expect(Number(row.sites_tested)).toBe(own.length);
      expect(Number(row.sites_found)).toBe(own.filter(({ significant }) => significant === 'true').length);
      expect(Number(row.p)).toBeCloseTo(least(scaled(own)), 12);
    }
  });

  test("keeps every gene's files inside the output folder, apart even where case is ignored", () => {
    expect([folder.list(), folder.list('deep'), folder.list('deep/er')]).toEqual([
      ['data', 'deep'],
      ['er'],
      ['out'],
    ]);
    const folders = table(`${OUT}/genes.csv`).flatMap((row) => row.folder || []);
    expect(new Set(folders.map((name) => name.toLowerCase())).size).toBe(GENES.length);
    expect(folders.map((name) => folder.json(`${OUT}/${name}/results.json`).gene).sort()).toEqual(
      GENES.toSorted(),
    );
  });

  test('lets no name become a formula', () => {
    for (const name of ['results.csv', 'genes.csv']) {
      const genes = table(`${OUT}/${name}`).map(({ gene }) => gene);
      expect(genes).toContain("'=1+1");
      expect(genes).not.toContain('=1+1');
    }
  });

  test('gives the same bytes through the steps, in any number of shards', () => {
    folder.ok('validate --samplesheet data/genes.csv');
    folder.ok('label-tree --groups Old,New');
    for (const i of [1, 2, 3]) folder.ok(`fit-site --shard ${i}/3`);
    expect(folder.run('merge fits/1-of-3.jsonl').status).toBe(2);
    expect(folder.ok('merge fits/1-of-3.jsonl --allow-partial').stderr).toMatch(
      /No shard holds|Sites are missing/,
    );
    folder.ok('merge');
    folder.ok('fdr --outdir steps');
    for (const name of ['results.csv', 'genes.csv', 'scan.json']) {
      expect(folder.read(`steps/${name}`)).toBe(folder.read(`${OUT}/${name}`));
    }
  });

  test('fdr takes merged files from a list, and refuses a gene given twice', () => {
    const merged = folder.list(`${OUT}/genes`).map((name) => `${OUT}/genes/${name}/merged.json`);
    folder.ok('fdr --files-from - --outdir listed', { input: merged.join('\n') });
    expect(folder.read('listed/results.csv')).toBe(folder.read(`${OUT}/results.csv`));

    folder.write('copy.json', folder.read(merged[0]));
    expect(folder.run(['fdr', ...merged, 'copy.json'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is given twice'),
    });
  });

  test('once the gene is mended, fits only that one', () => {
    folder.write('data/ragged.fasta', folder.read('data/0.fasta'));
    expect(folder.ok(RUN).stderr).toContain('Reused 4 finished shards');
    expect(table(`${OUT}/genes.csv`).map(({ status }) => status)).toEqual(Array(5).fill('analysed'));
  });
});
