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
});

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
  },
  'An alignment matched to its tree, as validate writes it.',
);
export type Dataset = Static<typeof Dataset>;
