import { Type, type Static } from '@sinclair/typebox';
import { Count, Exactly, fileHeader, Letters, Name, OneOf, provenance } from './common.js';
import { datasetSettings, Reference } from './dataset.js';

export const labelledSettings = {
  ...datasetSettings,
  rooting: OneOf(['as-given', 'outgroup', 'midpoint']),
  outgroup: Type.Optional(Type.Array(Name)),
  groupSource: OneOf(['prefixes', 'traits', 'tags']),
  traitColumn: Type.Optional(Type.String()),
  tagAttribute: Type.Optional(Type.String()),
  rootGroupBy: Type.Optional(
    OneOf(
      ['tree', 'untagged', 'parsimony', 'size'],
      "Why the first group is the root's, where the user did not name it.",
    ),
  ),
  labelling: OneOf(['parsimony', 'clades']),
};

const LabelledNode = Exactly({
  parent: Type.Integer({ minimum: -1, description: "The parent's index; -1 at the root." }),
  length: Type.Number({ minimum: 0 }),
  name: Type.Optional(Name),
  group: Type.Integer({
    ...Count,
    description: 'The group of the node and its branch: an index into groups.',
  }),
  upperGroup: Type.Optional(
    Type.Integer({ ...Count, description: 'The group of the upper half of a branch cut at its midpoint.' }),
  ),
});

export const labelledTree = {
  groups: Type.Array(Name, { minItems: 2, uniqueItems: true, description: "The first is the root's." }),
  tree: Type.Array(LabelledNode, { minItems: 3, description: 'Nodes in pre-order; the root is first.' }),
  reference: Type.Optional(Reference),
};

export const Labelled = Exactly(
  {
    ...fileHeader('labelled'),
    gene: Name,
    ...provenance,
    settings: Exactly(labelledSettings),
    ...labelledTree,
    sequences: Type.Array(Letters, {
      minItems: 2,
      description: 'One for each tip, in the order of the tree.',
    }),
  },
  'An alignment with a rooted tree whose every branch has a group, as label-tree writes it.',
);
export type Labelled = Static<typeof Labelled>;
