// A user's files survive, and an earlier run's results do not pass for this one's.
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { simulatedFiles } from '../support/data.js';

const { alignment, tree } = simulatedFiles({ seed: 1, tips: 20 });
const sheet = (...genes: string[]) =>
  ['gene,alignment,tree', ...genes.map((gene) => `${gene},gene.fasta,gene.nwk`)].join('\n');
const study = () => scratch({ 'gene.fasta': alignment, 'gene.nwk': tree, 'genes.csv': sheet('a', 'b') });
const ONE_GENE = 'run --alignment gene.fasta --tree gene.nwk --groups Old,New';
const SCAN = 'run --samplesheet genes.csv --groups Old,New --outdir out';

describe('in a folder that holds inputs and results', () => {
  const folder = study();
  beforeAll(() => {
    folder.ok(`${ONE_GENE} --outdir .`);
  });

  test('a sample sheet named genes.csv survives a run of one gene', () => {
    expect(folder.read('genes.csv')).toBe(sheet('a', 'b'));
  });

  test.each([
    ['gene.nwk', 'validate --alignment gene.fasta --tree gene.nwk --output gene.nwk'],
    ['dataset.json', 'label-tree --groups Old,New --output dataset.json'],
    ['labelled.json', 'fit-site --output labelled.json'],
    ['fits/1-of-1.json', 'merge --output fits/1-of-1.json'],
    ['merged.json', 'fdr merged.json --output merged.csv'],
    ['genes.csv', 'fdr --files-from -'],
    ['results.json', 'report --output results.json'],
  ])('%s is not replaced by %s', (name, command) => {
    const before = folder.read(name);
    expect(folder.run(command, { input: 'merged.json' })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/the output would replace it/),
    });
    expect(folder.read(name)).toBe(before);
  });

  test('results go to a folder under /dev as to any other', () => {
    folder.ok(['fdr', '--outdir', `/dev/..${folder.path('memory')}`]);
    folder.ok(['fdr', '--output', `/dev/..${folder.path('memory', 'other.json')}`]);
    expect(folder.list('memory')).toEqual(['other.csv', 'other.json', 'results.csv', 'results.json']);
  });

  test("a later run draws a site's figure afresh", () => {
    const { site } = folder.json('results.json').sites.find(({ status }) => status === 'tested');
    folder.ok(`report --site ${site}`);
    folder.ok(`${ONE_GENE} --gene renamed --outdir .`);
    expect(folder.read(`site-${site}.svg`)).toContain('renamed');
  });

  test('report does not choose between a gene and a scan', () => {
    folder.write('scan.json', '{}');
    expect(folder.run('report').stderr).toContain('Both results.json and scan.json are here');
  });
});

describe('a second scan into the same folder', () => {
  const folder = study();
  beforeAll(() => {
    folder.ok(SCAN);
  });

  test('writes nothing if every gene fails', () => {
    const before = folder.read('out/results.csv');
    expect(folder.run(SCAN.replace('Old,New', 'x,y'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No gene can be analysed'),
    });
    expect(folder.read('out/results.csv')).toBe(before);
  });

  test('keeps a tree that the sheet names, and no results of a gene that has left it', () => {
    const edited = `[edited] ${folder.read('out/genes/a/labelled.nwk')}`;
    folder.write('out/genes/a/labelled.nwk', edited);
    folder.write('genes.csv', sheet('a').replace('gene.nwk', 'out/genes/a/labelled.nwk'));
    folder.ok(SCAN);
    expect(folder.read('out/genes/a/labelled.nwk')).toBe(edited);
    expect([folder.has('out/genes/a/results.json'), folder.has('out/genes/b/results.json')]).toEqual([
      true,
      false,
    ]);
  });
});
