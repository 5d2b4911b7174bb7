import { Type, type Static } from '@sinclair/typebox';
import { Exactly, fileHeader, Letters, Name, OneOf, Ordinal, provenance } from './common.js';

export const datasetSettings = {
  sequenceType: OneOf(['protein', 'codon'], 'What the alignment held. Codons were translated.'),
  geneticCode: Type.Optional(Ordinal),
  prune: Type.Boolean(),
};

export const Reference = Exactly({ name: Name, sequence: Letters }, 'The sequence that numbers the sites.');

const DatasetNode = Exactly({
  parent: Type.Integer({ minimum: -1 }),
  length: Type.Number({ minimum: 0 }),
  name: Type.Optional(Name),
  label: Type.Optional(
    Type.String({ ...Name, description: 'The label of an inner node. Never a support value.' }),
  ),
  tag: Type.Optional(
    Type.String({ ...Name, description: "The branch's HyPhy tag, or its PAML mark as #1." }),
  ),
  attributes: Type.Optional(
    Type.Record(Type.String(), Name, {
      description: 'The NHX, BEAST or XML attributes that could name groups.',
    }),
  ),
});
export type DatasetNode = Static<typeof DatasetNode>;

const TableRow = Exactly({ line: Ordinal, cells: Type.Array(Type.String()) });

export const Dataset = Exactly(
  {
    ...fileHeader('dataset'),
    gene: Name,
    ...provenance,
    settings: Exactly(datasetSettings),
    tree: Type.Array(DatasetNode, { minItems: 3, description: 'Nodes in pre-order; the root is first.' }),
    sequences: Type.Array(Letters, {
      minItems: 2,
      description: 'One for each tip, in the order of the tree.',
    }),
    reference: Type.Optional(Reference),
    speciesTree: Type.Optional(
      Type.Array(DatasetNode, {
        minItems: 3,
        description:
          'The tree that tree was pruned from, where genes share one. It is rooted and labelled whole.',
      }),
    ),
    treeGroups: Type.Optional(
      Type.Array(Name, {
        uniqueItems: true,
        description: 'The groups that a tree exported by label-tree lists.',
      }),
    ),
    traits: Type.Optional(
      Type.Array(TableRow, { description: "The gene's table of traits, from a sample sheet." }),
    ),
  },
  'An alignment matched to its tree, as validate writes it.',
);
export type Dataset = Static<typeof Dataset>;
