import fc from 'fast-check';
import type { LabelledNode, LabelledTree } from '../../src/phylo/tree.js';

export interface Clade {
  length: number;
  group: number;
  upperGroup?: number;
  name?: string;
  children: Clade[];
}

/** A nested tree in the flat pre-order form. Tips without names get them. */
export function flatten(root: Clade): LabelledTree {
  const tree: LabelledNode[] = [];
  const visit = ({ children, ...node }: Clade, parent: number) => {
    const index = tree.length;
    tree.push({ parent, ...node, ...(children.length === 0 && { name: node.name ?? `t${index}` }) });
    for (const child of children) visit(child, index);
  };
  visit({ length: 0, group: 0, children: root.children }, -1);
  return tree;
}

/** Evenly spread on a log scale. */
export const logUniform = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => min * (max / min) ** (n / 1e6));

/** Trees with polytomies, one-child nodes, cut branches and branches of length zero. */
export function clades(groups: number, depth: number, maxChildren = 3): fc.Arbitrary<Clade> {
  const group = fc.nat(groups - 1);
  const node = (children: fc.Arbitrary<Clade[]>) =>
    fc.record({
      length: fc.oneof({ weight: 6, arbitrary: logUniform(1e-4, 2) }, fc.constantFrom(0, 0.1)),
      group,
      upperGroup: fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, group),
      children,
    });
  const tip = node(fc.constant([]));
  const inner = (levels: number, minLength: number): fc.Arbitrary<Clade> =>
    node(
      fc.array(levels === 1 ? tip : fc.oneof(tip, inner(levels - 1, 1)), {
        minLength,
        maxLength: maxChildren,
      }),
    );
  return inner(depth, 2);
}

/** k frequencies whose ratios reach down to `least`. */
export const frequencyVectors = (k: number, least: number) =>
  fc
    .array(fc.oneof(logUniform(0.05, 1), logUniform(least, 1), fc.constantFrom(least, 1)), {
      minLength: k,
      maxLength: k,
    })
    .map((weights) => weights.map((weight) => weight / weights.reduce((a, b) => a + b)));
