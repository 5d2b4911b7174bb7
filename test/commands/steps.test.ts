import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { EXAMPLE } from '../support/data.js';

const INPUTS = EXAMPLE.slice(0, 4);
const RESULTS = ['results.json', 'results.csv'];

describe('the steps, typed one by one', () => {
  const steps = scratch();
  const whole = scratch();
  let summary: string;

  beforeAll(() => {
    steps.ok(['validate', ...INPUTS]);
    steps.ok('label-tree --groups Old New');
    steps.ok('fit-site --range 1-100');
    steps.ok('fit-site --range 101-9999');
    steps.ok('merge');
    steps.ok('fdr');
    steps.ok('report');
    summary = whole.ok(['run', ...EXAMPLE, '--outdir', '.']).stderr;
  });

  test('leave the files that run leaves, with the same bytes', () => {
    expect(whole.list()).toEqual([...steps.list(), 'labelled.nwk'].sort());
    for (const name of steps.list().filter((name) => name !== 'fits')) {
      expect(steps.read(name) === whole.read(name), name).toBe(true);
    }
  });

  test('give a row for every column, with empty cells where a site is not tested', () => {
    const [header, ...rows] = steps.read('results.csv').trimEnd().split('\n');
    expect(header).toMatch(
      /^gene,site,status,residues,dof,lnl_null,lnl_alt,delta_lnl,p_chi2,p_bootstrap,replicates,q,significant,/,
    );
    expect(rows.map((row) => Number(row.split(',')[1]))).toEqual(
      Array.from({ length: 200 }, (_, i) => i + 1),
    );
    expect(rows.find((row) => row.includes('conserved'))).toMatch(/^alignment,\d+,conserved,[A-Z],+$/);
  });

  test("find the example's shifted sites, and few others", () => {
    const truth = scratch();
    truth.ok('simulate --tips 120 --shifts 4 --sites 200 --tree-length 20 --seed 1 --outdir .');
    const shifted = truth.read('truth.csv').split('\n').slice(1);
    const found = steps.json('results.json').sites.filter((site) => site.significant);
    const right = found.filter(({ site }) => shifted[site - 1].split(',')[1] === 'true');
    expect(right.length).toBeGreaterThanOrEqual(10);
    expect(found.length - right.length).toBeLessThanOrEqual(1);
  });

  test('write no path into a file', () => {
    for (const name of ['dataset.json', 'labelled.json', 'merged.json', ...RESULTS]) {
      expect(steps.read(name)).not.toContain('examples');
    }
  });

  test('run sums up what it tested, found and wrote, and names --bootstrap', () => {
    expect(summary).toMatch(/alignment: 200 sites, \d+ tested, \d+ found at q ≤ 0.05\.\n +site +ΔlnL +p +q/);
    expect(summary).toMatch(/approximate.*--bootstrap/);
    expect(summary).toMatch(/Wrote results.json, results.csv, report.html/);
  });

  test('can be joined by pipes', () => {
    const commands = ['label-tree - --groups Old,New', 'fit-site -', 'merge -', 'fdr -'];
    const folder = scratch();
    const piped = commands.reduce(
      (input, command) => folder.ok(`${command} --output -`, { input }).stdout,
      folder.ok(['validate', ...INPUTS, '--output', '-']).stdout,
    );
    expect(piped === steps.read('results.json')).toBe(true);
    expect(folder.list()).toEqual([]);
  });

  test.each([
    ['fit-site --site 201', /There is no site 201: the alignment has 200 sites/],
    ['fit-site --site 0', /--site/],
    ['fit-site --range 9-3', /9-3/],
    ['fit-site --shard 5/4', /5.*4/],
    ['fit-site --site 1 --shard 1/2', /--s\w+.* cannot also be provided/],
    ['fit-site --matrix blosum', /blosum is neither a known matrix nor a file/],
    ['fit-site dataset.json', /wrong kind of file/],
    ['merge fits/1-100.json', /101-200/],
    ['fdr --alpha 2', /--alpha/],
    ['fdr --method bonferroni', /bh, by, holm, tdg09/],
    ['fdr nowhere.json', /nowhere.json: there is no such file/],
    ['fdr --no-such-flag', /--no-such-flag/],
  ])('%s exits 2, says why, and writes nothing', (command, message) => {
    const { status, stderr } = steps.run(`${command} --output refused.json`);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(2);
    expect(steps.has('refused.json')).toBe(false);
  });

  test('a step without its input names the step that comes first', () => {
    expect(scratch().run('fit-site')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/label-tree/),
    });
  });
});

describe('with a bootstrap', () => {
  const settings = ['--bootstrap', '39', '--seed', '5'];
  const data = ['--alignment', 'alignment.fasta', '--tree', 'tree.nwk'];
  const folder = scratch();
  const resultsIn = (name: string) => RESULTS.map((file) => folder.read(`${name}/${file}`)).join();

  beforeAll(() => {
    folder.ok('simulate --tips 60 --shifts 3 --sites 40 --seed 3 --outdir .');
    folder.ok(['run', ...data, '--groups', 'Old,New', ...settings, '--threads', '1', '--outdir', 'one']);
  });

  test('three threads give the bytes of one', () => {
    folder.ok(['run', ...data, '--groups', 'Old,New', ...settings, '--threads', '3', '--outdir', 'three']);
    expect(resultsIn('three') === resultsIn('one')).toBe(true);
  });

  test('shards, merged in any order, give the bytes of run', () => {
    const shards = [3, 1, 2].map((i) => {
      folder.ok(['fit-site', 'one/labelled.json', '--shard', `${i}/3`, ...settings]);
      return `fits/${i}-of-3.json`;
    });
    folder.ok(['merge', ...shards]);
    folder.ok('fdr --outdir sharded');
    expect(resultsIn('sharded') === resultsIn('one')).toBe(true);
  });

  test('threads that share one site give the bytes of one', () => {
    const { sites } = folder.json('one/results.json');
    const { site } = sites.filter(({ status }) => status === 'tested').sort((a, b) => a.pChi2 - b.pChi2)[0];
    const fit = (threads: number) =>
      folder.ok(`fit-site one/labelled.json --site ${site} --bootstrap 3000 --threads ${threads} --output -`)
        .stdout;
    const alone = fit(1);
    expect(JSON.parse(alone).sites[0].replicates).toBeGreaterThan(1000);
    expect(fit(2) === alone).toBe(true);
  });
});
