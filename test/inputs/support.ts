import fc from 'fast-check';
import { InputError } from '../../src/errors.js';
import { formatFasta } from '../../src/formats/fasta.js';
import { parseTree } from '../../src/formats/recognise.js';
import { readTextFile } from '../../src/formats/text.js';
import { isTip, tipsOf, type LabelledTree } from '../../src/phylo/tree.js';
import { walk } from '../../src/phylo/walk.js';
import { labelBareTree, type LabelOptions } from '../../src/steps/label-tree.js';
import { validate, type ValidateOptions } from '../../src/steps/validate.js';
import { sharedData } from '../support/shared-data.js';

export const file = (text: string, name = 'input') => ({ name, text });
export const shared = (...parts: string[]) => readTextFile(sharedData(...parts), parts.at(-1));

export const fasta = (sequences: Record<string, string>) =>
  formatFasta(Object.entries(sequences).map(([name, sequence]) => ({ name, sequence })));

export const validateTexts = (alignment: string, tree?: string, options?: ValidateOptions) =>
  validate(
    { alignment: file(alignment, 'gene.fa'), tree: tree === undefined ? undefined : file(tree, 'gene.nwk') },
    options,
  );

export function tipNames(newick: string) {
  const { nodes } = parseTree(file(newick));
  return tipsOf(nodes).map((tip) => nodes[tip]!.name!);
}

/** A dataset for a tree, with the same short protein at each tip. */
export const datasetFor = (tree: string, names = tipNames(tree)) =>
  validateTexts(formatFasta(names.map((name) => ({ name, sequence: 'MEK' }))), tree);

/** Labels a tree that is written without lengths, by giving each branch the length 1. */
export const label = (newick: string, options?: LabelOptions) =>
  labelBareTree(file(newick.replace(/[,)]/g, ':1$&'), 'tree.nwk'), options);

/** A labelling at a glance: each node's group after a slash, as "upper>lower" where its branch is cut. */
export function drawn({ groups, tree }: { groups: string[]; tree: LabelledTree }) {
  let text = '';
  walk(tree, {
    enter: (node) =>
      (text += (node > 0 && tree[node]!.parent !== node - 1 ? ',' : '') + (isTip(tree, node) ? '' : '(')),
    leave(node) {
      const { name = ')', group, upperGroup } = tree[node]!;
      text += `${name}/${upperGroup === undefined ? '' : `${groups[upperGroup]}>`}${groups[group]}`;
    },
  });
  return text;
}

/** The message of the input error that an action must end in. */
export function refusal(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export type Tree = { parent: number; length: number; name?: string }[];

/** The length of the path between each two tips, by their names. */
export function distances(tree: Tree) {
  const pathUp = (tip: number) => {
    const path = [];
    for (let node = tip; node > 0; node = tree[node]!.parent) path.push(node);
    return path;
  };
  const result: Record<string, number> = {};
  for (const a of tipsOf(tree)) {
    for (const b of tipsOf(tree)) {
      const [fromA, fromB] = [pathUp(a), pathUp(b)];
      const path = [...fromA, ...fromB].filter((node) => fromA.includes(node) !== fromB.includes(node));
      result[`${tree[a]!.name} ${tree[b]!.name}`] = Number(
        path.reduce((sum, node) => sum + tree[node]!.length, 0).toFixed(9),
      );
    }
  }
  return result;
}

/** Trees with polytomies, whose tips are t0, t1 and so on. */
export function randomTrees(maxTips = 12): fc.Arbitrary<Tree> {
  type Clade = Clade[];
  const step = fc.record({ at: fc.nat(), polytomy: fc.boolean() });
  const lengths = fc.infiniteStream(fc.integer({ min: 1, max: 999 }));
  return fc
    .tuple(fc.array(step, { minLength: 1, maxLength: maxTips - 2 }), lengths)
    .map(([steps, stream]) => {
      const root: Clade = [[], []];
      const clades = [root, ...root];
      for (const { at, polytomy } of steps) {
        const clade = clades[at % clades.length]!;
        if (clade.length === 0) clade.push([], []);
        else if (polytomy) clade.push([]);
        else clade.push(clade.splice(0), []);
        clades.push(...clade.filter((child) => !clades.includes(child)));
      }
      const tree: Tree = [];
      let tips = 0;
      const add = (clade: Clade, parent: number) => {
        const length = parent < 0 ? 0 : stream.next().value / 1000;
        const node = tree.push({ parent, length, ...(clade.length === 0 && { name: `t${tips++}` }) }) - 1;
        for (const child of clade) add(child, node);
      };
      add(root, -1);
      return tree;
    });
}

/** Names with the punctuation of every format. */
export const awkwardNames = fc
  .string({ unit: fc.constantFrom(...`ab1 _-.,:;'"()[]{}<>&#$%|~=\\/é中`), minLength: 1, maxLength: 8 })
  .filter((name) => name === name.trim());
