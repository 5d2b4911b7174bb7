import { describe, expect, it } from 'vitest';
import { parseTree } from '../../src/formats/recognise.js';
import { checkTree } from '../../src/steps/validate/tree.js';
import { file, refusal } from '../inputs/support.js';

const check = (text: string) => checkTree('t.nwk', parseTree(file(text, 't.nwk')));
const read = (text: string) => check(text).nodes;
const phyloXml = (clades: string, prologue = '') =>
  `${prologue}<phyloxml><phylogeny><clade>${clades}</clade></phylogeny></phyloxml>`;
const nexml = (edges: string) =>
  `<nexml><trees><tree><node id="a"/><node id="b"/><node id="c"/>${edges}</tree></trees></nexml>`;

describe('a tree', () => {
  it.each([
    '((a:0.1,b:0.2):0.3,c:0.4);',
    '[&R] (\n (a : 1e-1, "b":2.0E-1)95:.3 ,\n\'c\':+0.4 ):0.7',
    '((a[x [y]]:[z]0.1,b:0.2)95.1/100:0.3[100],c:0.4);',
    "((a:0.1,b:0.2)'0.99':0.3[&&NHX:B=100],c[&rate=0.5,range={1,2}]:0.4);",
    ' 3 1\n((a:0.1,b:0.2):0.3,c:0.4);',
    '#NEXUS\nbegin trees; translate 1 a, 2 b, 3 c; tree * t = [&U] ((1:0.1,2:0.2)[&label=95]:0.3,3:0.4); end;',
    '#NEXUS\nbegin taxa; taxlabels c b a; end; begin trees; tree t=((3:0.1,2:0.2):0.3,1:0.4); end;',
  ])('is read from %j', (text) => {
    expect(read(text)).toEqual([
      { parent: -1, length: 0 },
      { parent: 0, length: 0.3 },
      { parent: 1, length: 0.1, name: 'a' },
      { parent: 1, length: 0.2, name: 'b' },
      { parent: 0, length: 0.4, name: 'c' },
    ]);
  });

  it('keeps names as they are written', () => {
    const names = read("('it''s (a):b':1,Homo sapiens:1,5'UTR_x:1,12:1);").map(({ name }) => name);
    expect(names).toEqual([undefined, "it's (a):b", 'Homo sapiens', "5'UTR_x", '12']);
  });

  it.each(['(a:1,b:1);\n(b:1,a:2);\n(a:3,b:1)', '(a:1,b:1)\n(b:1,a:2);(a:3,b:1);'])(
    'says which of several was used',
    (text) => {
      expect(check(text).warnings).toEqual(['The tree file holds 3 trees. The first was used.']);
      expect(read(text)[1]).toMatchObject({ name: 'a', length: 1 });
    },
  );

  it('names the first tree of a NEXUS file', () => {
    expect(check('#NEXUS\nbegin trees; tree best = (a:1,b:1); tree next = (a:2,b:1); end;').warnings).toEqual(
      ['The tree file holds 2 trees. The first (best) was used.'],
    );
  });

  it('has small negative lengths set to zero', () => {
    const { nodes, warnings } = check('(a:-0.0001,b:1);');
    expect(nodes[1]!.length).toBe(0);
    expect(warnings).toEqual(['1 negative branch length was set to zero.']);
  });

  it.each(['(a:2e7,b:2e7);', '(a:1e-5,b:1e-5);'])('gets a warning for the scale of %s', (text) => {
    expect(check(text).warnings.join()).toMatch(/pinned at a bound/);
  });

  it.each([
    [
      '\n((a:1,b:1):1,c:1;',
      /t.nwk, line 2: a bracket opens and is never closed \(column 1\).\nAdd the missing \)/,
    ],
    ['(a:1,b:1)):1;', /line 1: "\)" comes after the last open bracket was closed \(column 10\)/],
    ['(a:1 b:1);', /"b:1\);" stands where a comma or a bracket should be/],
    ['(a:1,b:x);', /the branch length "x" is not a number/],
    ['(a:1,b:1e999);', /"1e999" is not a number/],
    ["(a:1,'b:1);", /a name opens with ' and never closes/],
    ['(a:1[,b:1);', /a comment opens with \[ and never closes/],
    ['(a{x:1,b:1);', /a tag opens with \{/],
    ['(a,b);', /t.nwk: the tree has no branch lengths.\nEstimate .* iqtree2/],
    ['(a:0,b:0);', /every branch length is zero/],
    ['((a:1,b:1),c:1);', /the branch to the ancestor of a and b has no length/],
    ['(a:1,b:-0.5);', /the branch to b has the negative length -0.5/],
    ["(a_b:1,'a b':1,:1);", /2 problems:\n.*a b is a duplicate\n.*a tip has no name/],
    ['(a:1);', /only one tip/],
    ['>a\nMEK\n>b\nMEK\n', /t.nwk holds an alignment, not a tree.\n.*swapped/],
    ['#NEXUS\nbegin taxa; end;', /t.nwk does not hold a tree/],
    [phyloXml('\n<clade>'), /line 2: the XML is not well formed/],
    [nexml('<edge source="a" target="b"/><edge source="c" target="b"/>'), /node "b" has two parents/],
    [
      nexml('<edge source="b" target="c"/><edge source="c" target="b"/>'),
      /do not join the nodes into one tree/,
    ],
  ])('is refused with the cause: %j', (text, message) => expect(refusal(() => read(text))).toMatch(message));

  it.each(['<!ENTITY e "text">', '<!ENTITY e SYSTEM "other.txt">'])('does not have %s expanded', (entity) => {
    const text = phyloXml('<clade><name>&e;</name></clade>', `<!DOCTYPE phyloxml [${entity}]>`);
    expect(refusal(() => read(text))).toMatch(/XML entities are not expanded/);
  });
});
