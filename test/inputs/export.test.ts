import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pruneLabelled } from '../../src/phylo/prune.js';
import { findShifts } from '../../src/phylo/shifts.js';
import { tipsOf, type LabelledNode } from '../../src/phylo/tree.js';
import { exportTree, plainNewick } from '../../src/report/export-tree.js';
import { labelBareTree, labelTree } from '../../src/steps/label-tree.js';
import { awkwardNames, datasetFor, drawn, file, label, randomTrees } from './support.js';

const FORMATS = ['newick', 'nexus', 'phyloxml'] as const;
const AB = { groups: ['A', 'B'] };

/** Any labelling: cut and whole branches, any root, nodes with one child, and names that need escaping. */
const labelledTrees = fc
  .record({
    shape: randomTrees(),
    groups: fc.uniqueArray(fc.oneof(awkwardNames, fc.constantFrom('0', '1', '#1', '0.5')), {
      minLength: 2,
      maxLength: 3,
    }),
    stem: awkwardNames,
    choose: fc.func(fc.nat(59)),
  })
  .map(({ shape, groups, stem, choose }) => {
    const groupOf = (node: number) => choose(node) % groups.length;
    const tree = shape.map(({ parent, length, name }, node): LabelledNode => {
      if (node === 0) return { parent, length, group: 0 };
      const isCut = groupOf(node) !== groupOf(parent) && choose('cut', node) < 30;
      const tip = name && { name: `${choose('prefix', node) < 20 ? groups[0] : ''}${name}${stem}` };
      return { parent, length, ...tip, group: groupOf(node), ...(isCut && { upperGroup: groupOf(parent) }) };
    });
    return { groups, tree: pruneLabelled(tree, ({ name }) => !name!.includes('t1')) };
  })
  .filter(
    ({ groups, tree }) =>
      tipsOf(tree).length > 1 && new Set(tree.slice(1).map(({ group }) => group)).size === groups.length,
  );

describe.each(FORMATS)('an export to %s', (format) => {
  it('reads back as the same labelled tree', () => {
    fc.assert(
      fc.property(labelledTrees, (labelled) => {
        const names = labelled.tree.flatMap(({ name }) => name ?? []);
        const text = exportTree(labelled, format);
        expect(labelTree(datasetFor(text, names))).toMatchObject(labelled);
        expect(labelBareTree(file(text), { groups: labelled.groups }).tree).toEqual(labelled.tree);
      }),
      { numRuns: 300 },
    );
  });

  it('takes a ladder of 100,000 tips there and back', () => {
    const tips = 100_000;
    const rungs = Array.from({ length: tips - 1 }, (_, i) => `,${i < tips / 4 ? 'B' : 'A'}${i}:0.01):0.01`);
    const ladder = `${'('.repeat(tips - 1)}B:0.01${rungs.join('')};`;
    const rooting = { newick: {}, nexus: { midpoint: true }, phyloxml: { outgroup: ['A70000'] } }[format];
    const labelled = labelTree(datasetFor(ladder), { ...AB, ...rooting });
    expect(labelled.sequences).toHaveLength(tips);
    expect(findShifts(labelled.tree)).toHaveLength(1);
    const { tree } = labelBareTree(file(exportTree(labelled, format)));
    expect(JSON.stringify(tree) === JSON.stringify(labelled.tree)).toBe(true);
  });
});

describe('an exported tree', () => {
  it('follows an edit of an inner label, with or without the table', () => {
    const traits = file('id,c4\na,0\nb,0\nc,0\nd,1\n');
    const exported = exportTree(label('(a,(b,(c,d)));', { traits }), 'newick');
    const edited = file(exported.replace(')0:1', ')1:1'));
    for (const options of [{}, { traits }]) {
      expect(drawn(labelBareTree(edited, options))).toBe('(a/0,(b/0,(c/1>0,d/1)/0>1)/0)/0');
    }
  });

  it('follows an edit of a label that came from a tag', () => {
    const exported = exportTree(label('(a,(b,(c{T},d{T}){T}));', { groups: ['R', 'T'] }), 'newick');
    expect(drawn(labelBareTree(file(exported.replace(')R:1', ')T:1'))))).toBe(
      '(a/R,(b/T>R,(c/T,d/T)/T)/T)/R',
    );
  });

  it('has the colours that FigTree reads', () => {
    expect(exportTree(label('(A1,B1);', AB), 'nexus')).toContain(
      '(A1[&node_group="A",!color=#0072b2]:1,B1[&node_group="B",!color=#e69f00]:1)',
    );
  });

  it('is plain Newick for TdG09', () => {
    expect(plainNewick(label('((A/1,A-2),(B1,B2));', AB))).toBe('((A/1:1,A-2:1)A:1,(B1:1,B2:1)B:1);');
    expect(plainNewick(label('(A1,B1)A;', AB))).toBe('(A1:1,B1:1)A;');
  });
});
