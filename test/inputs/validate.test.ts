import { describe, expect, it } from 'vitest';
import { geneNameOf, type ValidateOptions } from '../../src/steps/validate.js';
import { fasta, refusal, validateTexts } from './support.js';

const pair = (a: string, b: string, options?: ValidateOptions) =>
  validateTexts(fasta({ a, b }), '(a:1,b:1);', options);

describe('codons', () => {
  it('are translated, with U as T and unclear codons as missing data', () => {
    const { sequences, settings, warnings } = pair('augGAAtggAAA', 'ATG---TGNA-A');
    expect(sequences).toEqual(['MEWK', 'M-XX']);
    expect(settings).toMatchObject({ sequenceType: 'codon', geneticCode: 1 });
    expect(warnings).toEqual([]);
  });

  it.each([
    [1, 'I*RLKM'],
    [2, 'MW*LKM'],
    [3, 'MWRTKM'],
    [5, 'MWSLKM'],
    [9, 'IWSLNM'],
    [12, 'I*RSKM'],
  ])('follow genetic code %i', (geneticCode, protein) => {
    expect(pair('ATATGAAGACTGAAAATG', 'ATG'.repeat(6), { geneticCode }).sequences[0]).toBe(protein);
  });

  it('may end in a stop, which is no site', () => {
    expect(pair('ATGGAATAA', 'ATGTGA---')).toMatchObject({ sequences: ['ME', 'M-'], warnings: [] });
  });

  it('get a warning that places an inner stop', () => {
    expect(pair('ATGGAAAAA', 'ATGTAGAAA').warnings).toEqual([
      expect.stringMatching(/stop codons in 1 sequence.*: b \(site 2\)/),
    ]);
  });

  it('are never read silently as protein', () => {
    const dna = 'ACGT'.repeat(10);
    expect(refusal(() => pair(dna, dna))).toMatch(
      /gene.fa holds nucleotides, but its 40 columns are not a whole number of codons/,
    );
    expect(refusal(() => pair(`${dna}EE`, `${dna}AA`))).toMatch(
      /could be nucleotides or protein.*\n.*--sequence-type/,
    );
    expect(pair(dna, dna, { sequenceType: 'protein' }).warnings.join()).toMatch(
      /2 sequences read as protein could be DNA/,
    );
    expect(pair(dna, 'MEKL'.repeat(10)).warnings.join()).toMatch(/could be DNA: a\./);
    const nexus = `#NEXUS\nbegin data; format datatype=protein; matrix\na ${dna}\nb ${dna}\n;end;`;
    expect(refusal(() => validateTexts(nexus, '(a:1,b:1);'))).toMatch(/says that it is protein, but 100%/);
  });

  it('are settled by --sequence-type where there is doubt', () => {
    const doubtful = ['GCAGCAGCR', 'GCWGCAGCY'] as const;
    expect(refusal(() => pair(...doubtful))).toMatch(/83% of its letters/);
    expect(pair(...doubtful, { sequenceType: 'codon' }).sequences).toEqual(['AAX', 'XAX']);
    expect(pair(...doubtful, { sequenceType: 'protein' }).sequences).toEqual(doubtful);
    expect(refusal(() => pair('MEL', 'MEL', { sequenceType: 'codon' }))).toMatch(/amino acids, not codons/);
    expect(refusal(() => pair('ATG', 'ATG', { geneticCode: 7 }))).toMatch(/no genetic code 7/);
  });
});

describe('names', () => {
  const alignment = fasta({ human: 'MEK', chimp: 'MDK', Gorila: 'MEE', mouse: 'MKK' });
  const tree = '(((human:0.1,Gorilla:0.3):0.2,chimp:0.4):0.5,(mouse:1,rat:1):2);';

  it('that differ are listed on each side, with near misses', () => {
    expect(refusal(() => validateTexts(alignment, tree))).toBe(
      '1 sequence in gene.fa is not a tip of gene.nwk: Gorila (did you mean Gorilla?)\n' +
        '2 tips of gene.nwk have no sequence in gene.fa: Gorilla (did you mean Gorila?), rat\n' +
        'Make the names agree, or pass --prune to analyse the 3 sequences that both files share.',
    );
  });

  it('are pruned to those shared, keeping path lengths', () => {
    const dataset = validateTexts(alignment, tree, { prune: true });
    const byHand = validateTexts(
      fasta({ human: 'MEK', chimp: 'MDK', mouse: 'MKK' }),
      '((human:0.3,chimp:0.4):0.5,mouse:3);',
    );
    expect(dataset.inputDigest).toBe(byHand.inputDigest);
    expect(dataset.warnings.join('\n')).toMatch(/Left out 1 sequence.*Gorila.*\nPruned 2 tips.*Gorilla, rat/);
  });

  it('cannot be pruned to nothing', () => {
    expect(refusal(() => validateTexts(alignment, '(x:1,y:1);', { prune: true }))).toMatch(/share no names/);
  });

  it('may not repeat before their descriptions', () => {
    expect(refusal(() => validateTexts('>a one\nME\n>a two\nME\n>b\nME\n', '(a:1,b:1);'))).toMatch(
      /line 3: the name a is a duplicate/,
    );
  });

  it('keep a #1 that the alignment has too', () => {
    const { tree: nodes } = validateTexts(
      fasta({ 'lane#1': 'ME', 'lane#2': 'ME', b: 'ME' }),
      '(lane#1:1,lane#2{x}:1,lane#3:1,lane#4:1,b#1:1);',
      { prune: true },
    );
    expect(nodes.slice(1).map(({ name, tag }) => [name, tag])).toEqual([
      ['lane#1', undefined],
      ['lane#2', 'x'],
      ['b', '#1'],
    ]);
  });

  it('of the reference may be absent from the tree, but not from the alignment', () => {
    const three = fasta({ a: 'ME', b: 'MD', PR8_ref: '-K' });
    expect(validateTexts(three, '(a:1,b:1);', { reference: 'PR8 ref' }).reference).toEqual({
      name: 'PR8_ref',
      sequence: '-K',
    });
    expect(refusal(() => validateTexts(three, '(a:1,b:1);', { reference: 'pr8_ref' }))).toMatch(
      /did you mean PR8_ref/,
    );
  });

  it.each([
    ['data/H1.faa', 'H1'],
    ['H1.aln.fasta.gz', 'H1'],
    ['OG12.1.fa', 'OG12.1'],
    ['ENSG01.5', 'ENSG01.5'],
  ])('of genes come from files: %s', (path, gene) => expect(geneNameOf(path)).toBe(gene));
});

it('does not take a note among the sequences for the tree that may end a FASTA file', () => {
  expect(refusal(() => validateTexts('>a\nME\n>b\nME\n[added later]\n>c\nME\n', '(a:1,b:1);'))).toMatch(
    /line 5.*among the sequences/,
  );
});
