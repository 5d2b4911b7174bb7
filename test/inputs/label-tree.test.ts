import { describe, expect, it } from 'vitest';
import { labelBareTree, labelTree } from '../../src/steps/label-tree.js';
import { datasetFor, drawn, fasta, file, label, refusal, validateTexts } from './support.js';

const AB = { groups: ['A', 'B'] };

describe('prefixes and inner labels', () => {
  it.each([
    ['a root at the shift', '((A1,A2),(B1,B2));', '((A1/A,A2/A)/A,(B1/B,B2/B)/B)/A'],
    ['a labelled root', '((A1,A2),(B1,B2))A;', '((A1/A,A2/A)/A,(B1/B,B2/B)/A>B)/A'],
    ['repeated origins', '((A1,B1),(A2,B2));', '((A1/A,B1/A>B)/A,(A2/A,B2/A>B)/A)/A'],
    ['a reversal', '(A1,(B1,(B2,(B3,A2))));', '(A1/A,(B1/B,(B2/B,(B3/B,A2/B>A)/B)/B)/B)/A'],
    ["a tie, which takes the parent's group", '(A1,(B1,(B2,A2)));', '(A1/A,(B1/A>B,(B2/A>B,A2/A)/A)/A)/A'],
    ['an inner label', '(A1,(A2,(A3,B1)B));', '(A1/A,(A2/A,(A3/B>A,B1/B)/A>B)/A)/A'],
    ['labels alone', '((x,y)A,(z,w)B);', '((x/A,y/A)/A,(z/B,w/B)/B)/A'],
  ])('label %s', (_, tree, expected) => expect(drawn(label(tree, AB))).toBe(expected));

  it('put only pure clades in a later group, on request', () => {
    expect(drawn(label('(A1,((B1,B2),(B3,(B4,A2))));', { ...AB, labelling: 'clades' }))).toBe(
      '(A1/A,((B1/B,B2/B)/A>B,(B3/A>B,(B4/A>B,A2/A)/A)/A)/A)/A',
    );
  });

  it('take the longest prefix', () => {
    expect(drawn(label('(H1_a,(H10_a,swine_a));', { groups: ['H1', 'H10', 'swine'] }))).toContain(
      'H10_a/H1>H10',
    );
  });

  it('never take support values for groups', () => {
    expect(drawn(label('(1a,(1b,(1c,2a)2)2);', { groups: ['1', '2'] }))).toBe(
      '(1a/1,(1b/1,(1c/1,2a/1>2)/1)/1)/1',
    );
  });

  it('warn of what they override or ignore', () => {
    expect(label('(A1,(B1,B2)B)B;', AB).warnings.join()).toMatch(
      /root is labelled B, but takes its frequencies from the first group, A/,
    );
    expect(label('((A1,A2)A,(B1,B2)Bb);', AB).warnings.join()).toMatch(/not a group: Bb/);
    expect(label('(A1,(B1,B2)B);', { ...AB, labelling: 'clades' }).warnings.join()).toMatch(
      /does not apply to the 1 inner node/,
    );
    expect(label('((A1,A2)Node1,(B1,B2)Node2);', AB).warnings).toEqual([]);
  });

  it.each([
    [undefined, /No groups were given.*\n.*The names start with A, B/],
    [['A'], /names only one group/],
    [['A', 'C'], /1 tip of tree.nwk starts with none of the groups A, C: B_1/],
    [['A', 'B', 'C'], /No tip of tree.nwk is in C/],
    [['A', 'A'], /names A twice/],
  ])('refuse the groups %j', (groups, message) =>
    expect(refusal(() => label('(A_1,(A_2,B_1));', { groups }))).toMatch(message),
  );

  it('refuse a tree of one group', () =>
    expect(refusal(() => label('(A1,A2);', AB))).toMatch(/only one group in tree.nwk/));
});

describe('tags', () => {
  it.each([
    ['(a,(b,(c{T},d{T}){T}));', 'T'],
    ['(a,(b,(c #1,d#1)#1));', '#1'],
    ["(a,(b,('c #1',d #1)'#1'));", '#1'],
    ['(a,(b,(c,d) $1));', '#1'],
    ['(a,(b,(c[&&NHX:S=x:Condition=1],d[&&NHX:Condition=1])[&&NHX:B=9:Condition=1]));', '1'],
    ['(a,(b,(c[&host="T"],d[&host=T])[&host=T]));', 'T'],
  ])('put whole branches in a group: %s', (tree, tag) => {
    const labelled = label(tree);
    expect(labelled.groups).toEqual(['background', tag]);
    expect(drawn({ ...labelled, groups: ['o', 'x'] })).toBe('(a/o,(b/o,(c/x,d/x)/x)/o)/o');
  });

  it("nest as in PAML, and can be named without PAML's #", () => {
    expect(drawn(label('(a,(b #0,(c,d #1)$2)$1);', { groups: ['o', '1', '2'] }))).toBe(
      '(a/o,(b/o,(c/#2,d/#1)/#2)/#1)/o',
    );
  });

  it('may mark an inner branch alone', () => {
    expect(drawn(label('(a,(b,c){T});', { groups: ['R', 'T'] }))).toBe('(a/R,(b/R,c/R)/T)/R');
  });

  it('give way to prefixes that --groups names', () => {
    expect(drawn(label('(A1{T},(B1,B2));', AB))).toBe('(A1/A,(B1/B,B2/B)/B)/A');
  });

  it.each([
    ["FigTree's name for a clade", '((A1,A2),(B1,B2)[&!name="B"]);'],
    ['an attribute that repeats them', '((A1[&host=A],A2[&host=A]),(B1[&host=B],B2[&host=B]));'],
  ])('leave the groups to the prefixes beside %s', (_, tree) => {
    expect(label(tree, AB)).toEqual(label('((A1,A2),(B1,B2));', AB));
  });

  it('warn where they overrule the prefixes', () => {
    expect(label('((A1,A2),(B1{B},B2){B});', AB).warnings.join()).toMatch(/prefixes of 1 tip: B2/);
    expect(label('((A1,A2),(B1{B},B2{B}){B});', AB).warnings).toEqual([]);
  });

  it('cannot be asked for beside a table', () => {
    const options = { traits: file('a,x\nb,y'), tagAttribute: 'host' };
    expect(refusal(() => label('(a,b);', options))).toMatch(/--traits and --tag-attribute/);
  });

  it('need a choice among several attributes', () => {
    const tree = '(a[&&NHX:host=x:place=p],b[&&NHX:host=y:place=q]);';
    expect(refusal(() => label(tree))).toMatch(/host, place.\nChoose one with --tag-attribute/);
    expect(label(tree, { tagAttribute: 'place' }).groups).toEqual(['p', 'q']);
    expect(drawn(label(tree, { groups: ['y', 'x'] }))).toBe('(a/x,b/y)/y');
    expect(refusal(() => label(tree, { tagAttribute: 'hosts' }))).toMatch(/did you mean host/);
  });

  it('explain a name that is no tag', () => {
    expect(refusal(() => label('(x,(y{Test},z));', { groups: ['Ref', 'test'] }))).toMatch(
      /test \(did you mean Test\?\)/,
    );
  });

  it('stay on their part of a branch that pruning joins', () => {
    const dataset = validateTexts(fasta({ a: 'ME', b: 'ME', c: 'ME' }), '(a:1,(b:1,(c{T}:2,d:1):3):1);', {
      prune: true,
    });
    const labelled = labelTree(dataset);
    expect(drawn(labelled)).toBe('(a/background,(b/background,(c/T)/background)/background)/background');
    expect(labelled.tree.map(({ length }) => length)).toEqual([0, 1, 1, 1, 3, 2]);
  });
});

describe('a slip in a table', () => {
  const TREE = '((a,b),(c,(d,e)));';

  it('that makes a third group of one tip gets a warning, unless the groups are named', () => {
    const traits = file('a,True\nb,True\nc,False\nd,False\ne,Flase');
    expect(label(TREE, { traits }).warnings.join()).toMatch(/Only one tip is in the group Flase/);
    expect(label(TREE, { traits, groups: ['True', 'False', 'Flase'] }).warnings).toEqual([]);
  });

  it('that leaves one group says where the other tips went', () => {
    const traits = file('a,EU\nb,EU\nc,NA\nd,NA');
    expect(refusal(() => label(TREE, { traits }))).toMatch(
      /only one group[^]*without a row[^]*2 tips whose trait is NA/,
    );
  });
});

describe('rooting', () => {
  const UNROOTED = '(A1:1,A2:2,(B1:1,B2:7):4);';
  const root = (options: object, tree = UNROOTED) => labelBareTree(file(tree), { ...AB, ...options });
  const lengths = ({ tree }: ReturnType<typeof root>) => tree.map(({ length }) => length);

  it('warns of three branches at the root', () => {
    expect(root({}).warnings.join()).toMatch(/looks unrooted. The root matters/);
    expect(root({ midpoint: true }).warnings).toEqual([]);
  });

  it('halves the branch to one outgroup tip', () => {
    expect(drawn(root({ outgroup: ['A2'] }))).toBe('(A2/A,(A1/A,(B1/B,B2/B)/A>B)/A)/A');
    expect(lengths(root({ outgroup: ['A2'] }))).toEqual([0, 1, 1, 1, 4, 1, 7]);
  });

  it('takes an outgroup that spans the old root', () => {
    expect(drawn(root({ outgroup: ['A1', 'A2'] }))).toBe('((B1/B,B2/B)/B,(A1/A,A2/A)/A)/A');
  });

  it('finds the midpoint', () =>
    expect(lengths(root({ midpoint: true }))).toEqual([0, 6.5, 0.5, 1, 4, 1, 2]));

  it('leaves a root that is already in place', () => {
    expect(lengths(root({ outgroup: ['A1'] }, '((A2:1,B1:1):3,A1:1);'))).toEqual([0, 3, 1, 1, 1]);
    expect(lengths(root({ midpoint: true }, '((A2:0.1,B1:0.1):0.2,A1:0.3);'))).toEqual([
      0, 0.2, 0.1, 0.1, 0.3,
    ]);
  });

  it('moves a tag with its branch', () => {
    expect(drawn(label('(a,b,(c,d){T});', { groups: ['o', 'T'], outgroup: ['d'] }))).toBe(
      '(d/o,(c/o,(a/o,b/o)/T)/o)/o',
    );
  });

  it('drops an outgroup that has no group, with its sequence', () => {
    const dataset = validateTexts(
      fasta({ A1: 'ME', out: 'MW', B1: 'MK', B2: 'MD' }),
      '(B1:1,B2:1,(out:1,A1:1):1);',
    );
    const labelled = labelTree(dataset, { ...AB, outgroup: ['out'] });
    expect(drawn(labelled)).toBe('(A1/A,(B1/B,B2/B)/B)/A');
    expect(labelled.sequences).toEqual(['ME', 'MK', 'MD']);
    expect(labelled.warnings.join()).toMatch(/Left out 1 outgroup tip/);
  });

  it.each([
    [{ outgroup: ['A1', 'B1'] }, /smallest clade around it has 1 other tip/],
    [{ outgroup: ['a1'] }, /a1 \(did you mean A1\?\)/],
    [{ outgroup: ['A1', 'A2', 'B1', 'B2'] }, /every tip/],
    [{ outgroup: ['A1'], midpoint: true }, /only one of them/],
  ])('refuses %j', (options, message) => expect(refusal(() => root(options))).toMatch(message));
});

describe('a table of traits', () => {
  const dataset = datasetFor('(oat:1,(rice:1,(zea_mays:1,millet:1):1):1);');
  const withTable = (text: string, options = {}) =>
    labelTree(dataset, { traits: file(text, 'traits.csv'), ...options });
  const CSV = 'id,type\noat,C3\nrice,C3\nzea_mays,C4\nmillet,C4\n';

  it.each([
    ['commas', CSV],
    ['tabs', CSV.replaceAll(',', '\t')],
    ['spaces', CSV.replaceAll(',', '   ')],
    ["Excel's sep line", `sep=;\n${CSV.replaceAll(',', ';')}`],
    [
      'a title, blank rows and stray spaces',
      'Grasses, 2009;\n;\n id ; type \noat;C3\n\n rice ;"C3" \n;\nzea mays; C4\nmillet;C4 \n',
    ],
    ['other columns', 'n,type,id,mass\n1,C3,oat,"1,5"\n2,C3,rice,NA\n3,C4,zea_mays,3\n4,C4,millet,4\n'],
    ["R's write.csv", CSV.replace(/\w+/g, '"$&"').replace('id', '')],
    ["R's write.table", '"type" "mass"\n"oat" "C3" 1\n"rice" "C3" 2\n"zea mays" "C4" 3\n"millet" "C4" 4\n'],
    ['a repeated row', `${CSV}oat,C3\n`],
  ])('is read with %s', (_, text) => {
    const labelled = withTable(text);
    expect(drawn(labelled)).toBe('(oat/C3,(rice/C3,(zea_mays/C4,millet/C4)/C3>C4)/C3)/C3');
    expect(labelled.settings).toMatchObject({ traitColumn: 'type', rootGroupBy: 'parsimony' });
    expect(labelled.warnings).toEqual([]);
  });

  it('needs no header', () => {
    const { groups, settings, warnings } = withTable(CSV.replace('id,type', 'wheat,C3'));
    expect([groups, settings.traitColumn]).toEqual([['C3', 'C4'], undefined]);
    expect(warnings.join()).toMatch(/1 row .* without a tip: wheat/);
  });

  it('says what happened to rows without a tip, tips without a row, and NA', () => {
    const { warnings, sequences } = withTable('id,type\nwheat,C3\noat,NA\nrice,C3\nzea_mays,C4\nmilet,C4\n');
    expect(sequences).toHaveLength(2);
    expect(warnings).toEqual([
      'Left out 1 tip without a row in the table of traits: millet (did you mean milet?).',
      'Left out 1 tip whose trait is NA or empty: oat.',
      'Ignored 2 rows of the table of traits without a tip: milet, wheat.',
    ]);
  });

  it('follows --groups, in its order and spelling', () => {
    expect(withTable(CSV, { groups: ['c4', 'c3'] }).groups).toEqual(['c4', 'c3']);
    expect(withTable(CSV.replaceAll('C3', 'NA'), { groups: ['NA', 'C4'] }).sequences).toHaveLength(4);
    expect(withTable(CSV.replace('C3', 'CAM'), { groups: ['C3', 'C4'] }).warnings.join()).toMatch(
      /not among --groups: oat \(CAM\)/,
    );
  });

  it.each(['c4', 'C4.', 'Ｃ４'])('takes %s for the group C4, and says so', (spelling) => {
    expect(withTable(CSV.replace('millet,C4', `millet,${spelling}`)).warnings).toEqual([
      `In the table of traits, read ${spelling} as C4.`,
    ]);
  });

  it('does not guess between columns', () => {
    const table = 'id,type,wet\noat,C3,no\nrice,C3,yes\nzea_mays,C4,no\nmillet,C4,no\n';
    expect(refusal(() => withTable(table))).toMatch(
      /not clear which column.*\nGive --trait-column one of type, wet/,
    );
    expect(withTable(table, { traitColumn: 'Wet' }).groups).toEqual(['no', 'yes']);
    expect(withTable(table, { groups: ['C3', 'C4'] }).settings.traitColumn).toBe('type');
    expect(refusal(() => withTable(table, { traitColumn: 'typ' }))).toMatch(/did you mean type/);
  });

  it.each([
    [`${CSV}oat,C4\n`, /traits.csv, line 6: oat is "C4" here and "C3" on line 2/],
    [CSV.replaceAll('C4', 'C3'), /only one group, C3, in column type of traits.csv/],
    ['id,type\nx,C3\n', /No row of traits.csv names a tip/],
    [CSV.replace('rice', '"rice'), /traits.csv, line \d: a quotation mark/],
    ['', /traits.csv is empty/],
  ])('is refused: %j', (text, message) => expect(refusal(() => withTable(text))).toMatch(message));
});
