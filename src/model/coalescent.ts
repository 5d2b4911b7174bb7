import type { LabelledNode } from '../phylo/tree.js';
import { exponential, randomIndex, type Random } from '../stats/random.js';

interface Lineage {
  age: number;
  children: Lineage[];
}

/**
 * A tree from Kingman's coalescent, all in group 0. Each pair of lineages meets at rate 1, so the expected
 * height is 2(1 − 1/tips).
 */
export function coalescentTree(random: Random, tips: number): LabelledNode[] {
  const lineages = Array.from({ length: tips }, (): Lineage => ({ age: 0, children: [] }));
  const takeOne = (): Lineage => {
    const i = randomIndex(random, lineages.length);
    const taken = lineages[i]!;
    lineages[i] = lineages.at(-1)!;
    lineages.pop();
    return taken;
  };
  for (let n = tips, age = 0; n > 1; n--) {
    age += exponential(random) / ((n * (n - 1)) / 2);
    lineages.push({ age, children: [takeOne(), takeOne()] });
  }

  const tree: LabelledNode[] = [];
  const pending = [{ lineage: lineages[0]!, parent: -1, length: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { lineage, parent, length } = next;
    for (const child of lineage.children)
      pending.push({ lineage: child, parent: tree.length, length: lineage.age - child.age });
    tree.push({ parent, length, group: 0 });
  }
  return tree;
}
