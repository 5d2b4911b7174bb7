import { describe, expect, it } from 'vitest';
import type { LabelledNode } from '../../src/phylo/tree.js';
import { groupColour } from '../../src/report/figures/palette.js';
import { treeFigure } from '../../src/report/index.js';
import { madeUpResults } from './fixtures.js';
import { parseSvg } from './svg.js';

const draw = (tree: LabelledNode[]) => parseSvg(treeFigure({ ...madeUpResults({ tested: [] }), tree }));

/** A polytomy at the root, a branch cut at its midpoint, a node with one child, and a tagged branch. */
const TREE: LabelledNode[] = [
  { parent: -1, length: 0, group: 0 },
  { parent: 0, length: 4, group: 0, name: 'a' },
  { parent: 0, length: 2, group: 1, upperGroup: 0, name: 'b' },
  { parent: 0, length: 1, group: 0 },
  { parent: 3, length: 2, group: 1, name: 'c' },
];

describe('tree.svg', () => {
  it('colours each half of a branch by its group, to scale, and marks each shift where it happens', () => {
    const svg = draw(TREE);
    const [root, deepest] = ['x1', 'x2'].map((end) => svg.numbers('line', 'x-axis', end)[0]!);
    const depth = (x: string) => Math.round((400 * (Number(x) - root!)) / (deepest! - root!)) / 100;
    const spans = (group: number) => {
      const path = svg
        .find('path', 'branches')
        .find(({ attributes }) => attributes.stroke === groupColour(group))!;
      return [...path.attributes.d!.matchAll(/M([\d.]+) [\d.]+H([\d.]+)/g)].map(
        ([, a, b]) => `${depth(a!)}-${depth(b!)}`,
      );
    };
    expect(spans(0)).toEqual(['0-4', '0-1', '0-1']);
    expect(spans(1)).toEqual(['1-2', '1-3']);
    const marks = svg
      .find('path', 'shifts')
      .map(({ attributes }) => depth(/^M([\d.]+)/.exec(attributes.d!)![1]!));
    expect(marks).toEqual([1, 1]);
    expect(svg.texts('shift-numbers')).toEqual(['1', '2']);
  });

  it('names the tips in order, and the groups in words as well as colour', () => {
    const svg = draw(TREE);
    expect(svg.texts('tip-names')).toEqual(['a', 'b', 'c']);
    expect(svg.texts('groups')).toEqual(['Av', 'Hu']);
    expect(svg.texts('legend').slice(0, 2)).toEqual(['Av (1 tip)', 'Hu (2 tips)']);
    expect(svg.texts('x-axis')).toContain('Distance from the root (branch length)');
  });

  it('draws a tree whose branches all have length zero', () => {
    const svg = draw(TREE.map((node) => ({ ...node, length: 0 })));
    expect(svg.find('path', 'branches')).toHaveLength(2);
    expect(JSON.stringify(svg.nodes)).not.toContain('NaN');
  });

  it('draws a ladder 20,000 nodes deep with a row for each name', () => {
    const source = treeFigure(
      madeUpResults({ tipsPerGroup: 20_000, ladder: true, tested: [], siteCount: 1 }),
    );
    const rows = parseSvg(source).numbers('text', 'tip-names', 'y');
    expect(rows).toHaveLength(40_000);
    expect(rows.every((y, i) => i === 0 || y - rows[i - 1]! >= 11)).toBe(true);
  });

  it('cuts a very long name, and keeps the whole of it as a title', () => {
    const name = 'W'.repeat(300);
    const svg = draw(TREE.map((node) => (node.name === 'b' ? { ...node, name } : node)));
    expect(svg.texts('tip-names')[1]).toMatch(/^W{20,60}…/);
    expect(svg.find('title', 'tip-names').map(({ text }) => text)).toEqual([name]);
  });
});
