import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openGenes } from '../../src/documents/bundle.js';
import { scratch } from '../support/cli.js';
import { drawn, fasta } from './support.js';

const SEQUENCES = { Av_1: 'MEKL', Av_2: 'MEKI', Av_3: 'MEKI', Hu_1: 'MKKL', Hu_2: 'MKRL' };
const TREE = '(Av_1:0.1,(Av_2:0.1,(Av_3:0.1,(Hu_1:0.1,Hu_2:0.1):0.4):0.2):0.1);';
const FILES = { 'ha.fa': fasta(SEQUENCES), 'ha.nwk': TREE };
const VALIDATE = 'validate --alignment ha.fa --tree ha.nwk';
const only = (...names: (keyof typeof SEQUENCES)[]) =>
  fasta(Object.fromEntries(names.map((name) => [name, SEQUENCES[name]])));

describe('one gene', () => {
  it('goes through both steps with the default names, and has its shift described', () => {
    const folder = scratch(FILES);
    expect(folder.ok(VALIDATE).stderr).toBe(
      'ha: 5 sequences of 4 sites; tree length 1.2.\nWrote dataset.json\n',
    );
    expect(folder.ok('label-tree --groups Av Hu --export ha.nex').stderr.split('\n')).toEqual([
      "Groups, from the tips' prefixes and any inner labels: Av (3 tips), Hu (2 tips).",
      'The root is in Av, because it is named first in --groups.',
      '1 shift:',
      '  Av → Hu on the branch to the clade of 2 tips that spans Hu_1 and Hu_2',
      'Wrote labelled.json, ha.nex',
      '',
    ]);
    expect(folder.read('ha.nex')).toMatch(/^#NEXUS/);
  });

  it('gives the same bytes through pipes, and with a file after --groups', () => {
    const folder = scratch(FILES);
    folder.ok(`${VALIDATE} --output d.json`);
    folder.ok('label-tree --groups Av Hu d.json');
    const dataset = folder.ok('validate --alignment - --gene ha --tree ha.nwk --output -', {
      input: gzipSync(FILES['ha.fa']),
    }).stdout;
    expect(folder.ok('label-tree - --groups Av,Hu --output -', { input: dataset }).stdout).toBe(
      folder.read('labelled.json'),
    );
  });

  it.each([
    [
      'ragged rows',
      { 'ha.fa': fasta({ ...SEQUENCES, Hu_2: 'MK' }) },
      /ha.fa, line 9: Hu_2 has 2 columns.*\nAlign/,
    ],
    [
      'duplicate names',
      { 'ha.nwk': TREE.replace('Av_2', 'Av_1') },
      /ha.nwk, line 1: the tip name Av_1 is a duplicate.\nGive/,
    ],
    ['an unclosed bracket', { 'ha.nwk': `(${TREE}` }, /ha.nwk, line 1: a bracket opens.*\nAdd/],
    ['an empty file', { 'ha.fa': '' }, /ha.fa is empty.\nGive/],
    [
      'swapped arguments',
      { 'ha.fa': TREE, 'ha.nwk': FILES['ha.fa'] },
      /ha.nwk holds an alignment, not a tree.\n.*swapped/,
    ],
  ])('exits 2 and leaves no output for %s', (_, files, message) => {
    const folder = scratch({ ...FILES, ...files });
    expect(folder.run(VALIDATE)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(folder.list()).toEqual(['ha.fa', 'ha.nwk']);
  });

  it('has the faults of both its files reported at once', () => {
    const { stderr } = scratch({ 'ha.fa': fasta({ ...SEQUENCES, Hu_2: 'MK' }), 'ha.nwk': `(${TREE}` }).run(
      VALIDATE,
    );
    expect(stderr).toMatch(/ha.fa, line 9.*\nha.nwk, line 1/);
  });

  it('leaves no output when it cannot be labelled or exported', () => {
    const folder = scratch(FILES);
    folder.ok(VALIDATE);
    for (const [flags, message] of [
      ['--groups Av', /only one group for the tree in dataset.json: Av.\nName at least two/],
      ['--groups Av Hu --export tree.png', /names no tree format/],
      ['--groups Av Hu --export ha.fa/tree.nwk', /Cannot write/],
    ] as const) {
      expect(folder.run(`label-tree ${flags}`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
    expect(folder.list()).toEqual(['dataset.json', 'ha.fa', 'ha.nwk']);
  });
});

describe('many genes', () => {
  const labelledIn = (path: string) =>
    Object.fromEntries(
      openGenes(path, 'labelled').genes.map((entry) => [
        entry.gene,
        entry.status === 'failed' ? entry.reason : drawn(entry.load()),
      ]),
    );

  const SHEET = {
    'in/sheet.csv':
      'Gene;alignment;tree;traits\nz;ha.fa;ha.nwk;t.csv\nlost;sub/lost.fa;ha.nwk;\na;ha.fa;ha.nwk;\n',
    'in/t.csv': 'id,host\nAv_1,Av\nAv_2,Av\nAv_3,Hu\nHu_1,Hu\nHu_2,Hu\n',
    'in/ha.fa': FILES['ha.fa'],
    'in/ha.nwk': TREE,
  };

  it('come from a sheet, each with its own traits, and a failure keeps its place', () => {
    const folder = scratch(SHEET);
    expect(folder.ok('validate --samplesheet in/sheet.csv').stderr).toMatch(
      /lost cannot be analysed.*\n2 of 3 genes ready/,
    );
    folder.ok('label-tree --groups Av Hu');
    expect(Object.entries(labelledIn(folder.path('labelled.jsonl')))).toEqual([
      ['a', expect.stringContaining('Av_3/Av')],
      ['lost', 'Cannot read lost.fa: there is no such file. Check the path.'],
      ['z', expect.stringContaining('Av_3/Hu')],
    ]);
    const elsewhere = scratch(SHEET);
    elsewhere.ok(['validate', '--samplesheet', elsewhere.path('in/sheet.csv')]);
    expect(elsewhere.read('dataset.jsonl')).toBe(folder.read('dataset.jsonl'));

    folder.write('dataset.json', '');
    expect(folder.run('label-tree --groups Av Hu').stderr).toMatch(/Both dataset.json and dataset.jsonl/);
  });

  it('share the labelling of one species tree', () => {
    const folder = scratch({
      'genes/all.fa': FILES['ha.fa'],
      'genes/few.fa.gz': gzipSync(only('Av_1', 'Hu_1')),
      'genes/birds.fa': only('Av_1', 'Av_2'),
      'genes/README': 'notes',
      'genes/species.txt': TREE,
    });
    folder.ok('validate --alignment genes --tree genes/species.txt');
    folder.ok('label-tree --groups Av Hu');
    expect(labelledIn(folder.path('labelled.jsonl'))).toEqual({
      all: '(Av_1/Av,(Av_2/Av,(Av_3/Av,(Hu_1/Hu,Hu_2/Hu)/Av>Hu)/Av)/Av)/Av',
      birds: expect.stringContaining('only one group in the tree of birds'),
      few: '(Av_1/Av,((Hu_1/Hu)/Av>Hu)/Av)/Av',
    });
  });

  it.each([
    [
      'gene,alignment,tree\na,a.fa,t\n,b.fa,t\na,c.fa,t\n',
      /2 problems:\n {2}line 3: the gene has no name\n {2}line 4: a is also on line 2/,
    ],
    ['name,alignment\na,a.fa\n', /sheet.csv has no column named gene. Its columns are name, alignment/],
    ['gene,alignment,tree\n', /lists no genes/],
    ['gene,alignment,tree\na,a.fa,t\n', /No gene can be analysed:\n {2}a: Cannot read a.fa/],
  ])('are refused together for the sheet %j', (sheet, message) => {
    const folder = scratch({ 'sheet.csv': sheet });
    expect(folder.run('validate --samplesheet sheet.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(folder.list()).toEqual(['sheet.csv']);
  });
});
