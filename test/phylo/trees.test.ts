import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { byParsimony } from '../../src/phylo/ancestral-groups.js';
import { prune } from '../../src/phylo/prune.js';
import { findMidpoint, reroot } from '../../src/phylo/root.js';
import { findShifts } from '../../src/phylo/shifts.js';
import { childrenOf, firstOutOfOrder, isTip, tipsOf } from '../../src/phylo/tree.js';
import { distances, label, randomTrees, type Tree } from '../inputs/support.js';

const ALWAYS = { canJoin: () => true, canBeRoot: () => true };

describe('pruning', () => {
  it('keeps the path lengths between the tips that remain, and no node with one child', () => {
    fc.assert(
      fc.property(randomTrees(), fc.func(fc.boolean()), (tree, chance) => {
        const keeps = (name?: string) => name === 't0' || name === 't2' || chance(name);
        const pruned = prune(tree, ({ name }) => keeps(name), ALWAYS);
        const expected = Object.entries(distances(tree)).filter(([pair]) =>
          pair.split(' ').every((name) => keeps(name)),
        );
        expect(distances(pruned)).toEqual(Object.fromEntries(expected));
        expect(childrenOf(pruned).filter((children) => children.length === 1)).toEqual([]);
        expect(firstOutOfOrder(pruned)).toBeUndefined();
      }),
    );
  });
});

describe('rooting', () => {
  it('keeps every path length, wherever the root goes', () => {
    fc.assert(
      fc.property(randomTrees(), fc.nat(), (tree, choice) => {
        const node = 1 + (choice % (tree.length - 1));
        const rooted = reroot(tree, { node, height: tree[node]!.length / 4 });
        expect(distances(rooted)).toEqual(distances(tree));
        expect(firstOutOfOrder(rooted)).toBeUndefined();
      }),
    );
  });

  it('at the midpoint leaves no tip farther than half the longest path', () => {
    const depth = (tree: Tree, node: number): number =>
      node === 0 ? 0 : tree[node]!.length + depth(tree, tree[node]!.parent);
    fc.assert(
      fc.property(randomTrees(), (tree) => {
        const rooted = reroot(tree, findMidpoint(tree));
        const deepest = Math.max(...tipsOf(rooted).map((tip) => depth(rooted, tip)));
        expect(deepest).toBeCloseTo(Math.max(...Object.values(distances(tree))) / 2, 8);
      }),
    );
  });
});

describe('parsimony', () => {
  it('needs no more shifts than any other labelling', () => {
    fc.assert(
      fc.property(randomTrees(7), fc.func(fc.nat(2)), (tree, groupOf) => {
        const stated = tree.map((_, node) =>
          node === 0 ? 0 : isTip(tree, node) ? groupOf(node) : undefined,
        );
        const shifts = (labels: number[]) =>
          tree.filter(({ parent }, node) => node > 0 && labels[node] !== labels[parent]).length;
        const all = stated.reduce<number[][]>(
          (starts, group) =>
            starts.flatMap((start) => (group === undefined ? [0, 1, 2] : [group]).map((g) => [...start, g])),
          [[]],
        );
        const labels = byParsimony(tree, stated, 3);
        expect(all).toContainEqual(labels);
        expect(shifts(labels)).toBe(Math.min(...all.map(shifts)));
      }),
    );
  });
});

describe('shifts', () => {
  it('come with the size and the outer tips of their clades', () => {
    const { tree } = label('(A1,(A2,(B1,(B2,(A3,B3)))));', { groups: ['A', 'B'] });
    expect(findShifts(tree)).toEqual([
      { node: 4, from: 0, to: 1, tips: 4, firstTip: 'B1', lastTip: 'B3' },
      { node: 9, from: 1, to: 0, tips: 1, firstTip: 'A3', lastTip: 'A3' },
    ]);
  });
});
