import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatFasta } from '../../src/formats/fasta.js';
import { parseAlignment } from '../../src/formats/recognise.js';
import { checkAlignment } from '../../src/steps/validate/alignment.js';
import { awkwardNames, file, refusal } from '../inputs/support.js';
import { ALIGNMENT_WRITERS, STRICT_WRITERS } from '../inputs/writers.js';

const read = (text: string) =>
  checkAlignment('a.txt', parseAlignment(file(text, 'a.txt'))).map(({ name, sequence }) => ({
    name,
    sequence,
  }));

const alignments = (names: fc.Arbitrary<string>) =>
  fc.integer({ min: 1, max: 150 }).chain((length) => {
    const sequence = fc.string({
      unit: fc.constantFrom(...'ACDEKLW-'),
      minLength: length,
      maxLength: length,
    });
    const selector = ({ name }: { name: string }) => name.replaceAll(' ', '_');
    return fc.uniqueArray(fc.record({ name: names, sequence }), { minLength: 2, maxLength: 5, selector });
  });

const WRITERS = { ...ALIGNMENT_WRITERS, ...STRICT_WRITERS };
const PAIR = [
  { name: 'a', sequence: 'MEKL' },
  { name: 'b', sequence: 'MD-L' },
];

describe('any alignment', () => {
  it('survives the FASTA writer', () => {
    fc.assert(
      fc.property(alignments(awkwardNames), (rows) => void expect(read(formatFasta(rows))).toEqual(rows)),
    );
  });

  it.each(Object.keys(WRITERS))('is read from %s', (form) => {
    const names = fc.stringMatching(/^[a-z][a-z0-9_]{0,9}$/);
    fc.assert(
      fc.property(alignments(names), (rows) => void expect(read(WRITERS[form]!(rows))).toEqual(rows)),
    );
  });
});

describe('dialects', () => {
  it.each([
    ['FASTA with comments, spaces and dots', '; old comment\n> a \nME KL\n\n>b\nmd.l'],
    ['PHYLIP that repeats its names', '2 4\na ME\nb MD\n\na KL\nb -L\n'],
    ['PAML with position numbers', '2 4 I\na\nb\n\n1\nME\n.D\n3\nKL\n-.\n'],
    ['PAML with genes', '2 4 G\nG 2 2 2\na  MEKL\nb  MD-L\n'],
    ['PAML with notes at the end', '2 4\na  MEKL\nb  MD-L\n\nThese data are from a paper.\n'],
    [
      "HyPhy's NEXUS",
      "#NEXUS\nBEGIN TAXA; TAXLABELS 'a' 'b'; END;\nBEGIN CHARACTERS; DIMENSIONS NCHAR = 4; FORMAT NOLABELS; MATRIX\n MEKL\n MD-L;\nEND;",
    ],
    [
      'NEXUS with its own gap',
      '#nexus\nbegin data; dimensions ntax=2 nchar=4; format gap=_ symbols="A B"; matrix\na ME[x[y]]KL\nb MD_L\n; end;',
    ],
    [
      'interleaved NEXUS without blank lines',
      '#NEXUS\nbegin data; format interleave=yes; matrix\na ME\nb MD\na KL\nb -L\n;end;',
    ],
  ])('reads %s', (_, text) => expect(read(text)).toEqual(PAIR));

  it('keeps the spaces in strict and PAML names', () => {
    expect(read('2 4\nH. sapiensMEKL\nP. trog   MD-L\n').map(({ name }) => name)).toEqual([
      'H. sapiens',
      'P. trog',
    ]);
    expect(read('2 4\nHomo sapiens sapiens  MEKL\nPan  MD-L\n')[0]!.name).toBe('Homo sapiens sapiens');
  });

  it('reads a set of NEXUS states as one unknown residue', () => {
    expect(
      read('#NEXUS\nbegin data; matrix\na M{DE}K\nb M(D E)K\n;end;').map(({ sequence }) => sequence),
    ).toEqual(['M?K', 'M?K']);
  });

  it('says so when it uses the first of several alignments', () => {
    const phylip = '2 4\na MEKL\nb MD-L\n';
    expect(parseAlignment(file(phylip + phylip)).warnings).toEqual([
      'Text after the first alignment, from line 4, was ignored.',
    ]);
  });
});

describe('a faulty alignment', () => {
  it('has all its problems reported at once', () => {
    expect(refusal(() => read('>a\nMEKL\n>b\nMEK\n>a\nMEKL\n>c\nME1L\n'))).toBe(
      [
        'a.txt has 3 problems:',
        '  line 3: b has 3 columns, but the alignment has 4',
        '  line 5: the name a is a duplicate of that on line 1',
        '  line 7: c has "1" at column 3, which is not a residue or a gap',
        'Align the sequences, for example with MAFFT, so that all have the same length.',
        'Give each sequence its own name.',
        'Use letters for residues, - for gaps, and X or ? for unknown residues.',
      ].join('\n'),
    );
  });

  const rows = ['one', 'two', 'three', 'four'].map((name) => ({ name, sequence: 'MEKLVWDECA'.repeat(13) }));

  it.each(Object.keys(WRITERS))('has its ragged row named in %s', (form) => {
    for (const sequence of [rows[1]!.sequence.slice(3), `${rows[1]!.sequence}MEK`]) {
      const message = refusal(() => read(WRITERS[form]!(rows.with(1, { name: 'two', sequence }))));
      expect(message).toMatch(
        new RegExp(`^a.txt, line \\d+: two has ${sequence.length} columns, but the alignment has 130`),
      );
    }
  });

  it.each(Object.keys(WRITERS))('has its duplicate named in %s', (form) => {
    for (const name of ['one', 'two']) {
      expect(refusal(() => read(WRITERS[form]!(rows.with(2, { ...rows[0]!, name }))))).toContain(
        `the name ${name} is a duplicate`,
      );
    }
  });

  it.each([
    ['3 4\na MEKL\nb MD-L\n', /line 1: the header promises 3 sequences of 4 columns, but the file has 2/],
    ['2 4\na MEKL\nb MD-L\n\nc MEKL\n', /line 1: .* but more follows at line 5/],
    ['2 5\nalpha MEKL\nbeta MD-L\n', /promises 5 columns, but every sequence has 4/],
    [
      '#NEXUS\nbegin data; dimensions ntax=3 nchar=4; matrix\na MEKL\nb MD-L\n;',
      /2 sequences, but NTAX is 3/,
    ],
    ['#NEXUS\nbegin data; matrix\na MEKL\nb MD', /line 2: the matrix never ends/],
    ['MEKL\n', /line 1: "MEKL" is not the start of an alignment/],
    [' \n', /a.txt is empty/],
    ['(a:1,b:1);', /a.txt holds a tree, not an alignment.\n.*swapped/],
    ['>a\nMEKL\n', /has 1 sequence/],
  ])('is explained: %j', (text, message) => expect(refusal(() => read(text))).toMatch(message));
});
