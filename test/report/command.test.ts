import { describe, expect, it } from 'vitest';
import { renderReport } from '../../src/report/index.js';
import { scratch } from '../support/cli.js';
import { analysedGene, madeUpResults, madeUpScan, SITES } from './fixtures.js';

const json = (value: unknown) => JSON.stringify(value);
const results = madeUpResults({ missing: [40] });
const withResults = () => scratch({ 'results.json': json(results) });

describe('phyloshift report', () => {
  it('reads results.json and writes the page and two figures, the same bytes in any folder or locale', () => {
    const [here, there] = [withResults(), withResults()];
    expect(here.ok('report')).toMatchObject({
      stdout: '',
      stderr: 'Wrote report.html, sites.svg, tree.svg\n',
    });
    there.ok('report', { env: { LC_ALL: 'de_DE.UTF-8', TZ: 'Asia/Tokyo' } });
    expect(here.list()).toEqual(['report.html', 'results.json', 'sites.svg', 'tree.svg']);
    for (const file of here.list()) expect(there.read(file)).toBe(here.read(file));
  });

  it('puts the figures of chosen sites beside the page', () => {
    const folder = withResults();
    folder.ok('report --site 12 --site 3 results.json --output paper/page.html');
    expect(folder.list('paper')).toEqual(['page.html', 'site-12.svg', 'site-3.svg', 'sites.svg', 'tree.svg']);
    expect(folder.read('paper/site-3.svg')).toContain('HA: Site 3');
  });

  it('works in a pipe, and then writes no file', () => {
    const folder = scratch();
    expect(folder.ok('report - --output -', { input: json(results) }).stdout).toBe(renderReport(results));
    expect(folder.list()).toEqual([]);
  });

  it.each([
    ['--site 41', /There is no site 41 in HA\.\nGive a column of the alignment, from 1 to 40\./],
    ['--site 12 --site 1', /Site 1 of HA has no figure: it was not tested, because it is conserved\./],
    ['--site 40', /because no shard held it/],
    ['--site 0', /greater than or equal to 1/],
    ['--site 12 --output -', /--output - is not a file/],
    ['--output sites.svg', /sites\.svg is the name of a picture/],
    ['--output .', /it is a folder/],
    ['other.json', /Cannot read other\.json: there is no such file/],
  ])('refuses %s and leaves nothing', (args, message) => {
    const folder = withResults();
    expect(folder.run(`report ${args}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(folder.list()).toEqual(['results.json']);
  });
});

describe('phyloshift report on a scan', () => {
  const withScan = () =>
    scratch({
      'scan.json': json(madeUpScan([analysedGene('H/A', 2, 1e-5, 'H_A'), analysedGene('M2', 0, 0.9)])),
      'genes/H_A/results.json': json(madeUpResults({ gene: 'H/A' })),
      'genes/M2/results.json': json(madeUpResults({ gene: 'M2', tested: [SITES[0]!] })),
    });

  it('writes the index, and pages only for genes with findings', () => {
    const folder = withScan();
    expect(folder.ok('report').stderr).toBe('Wrote report.html and the pages of 1 gene\n');
    expect(folder.read('report.html')).toContain('href="genes/H_A/report.html"');
    expect(folder.list('genes/H_A')).toEqual(['report.html', 'results.json', 'sites.svg', 'tree.svg']);
    expect(folder.list('genes/M2')).toEqual(['results.json']);
  });

  it('keeps the pages beside an index that is written elsewhere', () => {
    const folder = withScan();
    folder.ok('report scan.json --output site/index.html');
    expect(folder.list('site/genes/H_A')).toEqual(['report.html', 'sites.svg', 'tree.svg']);
    expect(folder.list('genes/H_A')).toEqual(['results.json']);
  });

  it("removes the pages of genes that no longer have findings, and nobody else's files", () => {
    const folder = withScan();
    folder.ok('report genes/H_A/results.json --output genes/M2/report.html --site 12');
    folder.ok('report genes/H_A/results.json --output genes/gone/report.html');
    folder.write('genes/M2/notes.svg', 'mine');
    folder.write('genes/other/report.html', 'mine');
    folder.ok('report');
    expect(folder.list('genes')).toEqual(['H_A', 'M2', 'other']);
    expect(folder.list('genes/M2')).toEqual(['notes.svg', 'results.json']);
    expect(folder.read('genes/other/report.html')).toBe('mine');
  });

  it("refuses a gene's results from another run, a scan without its genes, and --site", () => {
    const folder = withScan();
    const refusal = (args: string, where = folder) => {
      const { status, stderr } = where.run(args);
      expect([status, where.has('report.html')]).toEqual([2, false]);
      return stderr;
    };
    expect(refusal('report --site 12')).toContain(
      "--site needs one gene's results, and scan.json is a scan.",
    );
    expect(refusal('report', scratch({ 'scan.json': folder.read('scan.json') }))).toContain(
      'The results of H/A are missing',
    );
    folder.write('genes/H_A/results.json', json(madeUpResults({ gene: 'H/A', settings: { alpha: 0.2 } })));
    expect(refusal('report')).toContain('genes/H_A/results.json is not from this scan');
  });
});
