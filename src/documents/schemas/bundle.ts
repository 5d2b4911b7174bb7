import { Type, type Static } from '@sinclair/typebox';
import { Count, Exactly, fileHeader, Name, OneOf, Ordinal } from './common.js';
import { FailedGene } from './scan.js';

const StoredGene = Exactly({
  gene: Name,
  status: Type.Literal('stored'),
  offset: Type.Integer({ ...Count, description: "Where the gene's line starts, in bytes." }),
  bytes: Ordinal,
  work: Type.Optional(Type.Number({ minimum: 0, description: 'The estimated cost of fitting the gene.' })),
});

export const Bundle = Exactly(
  {
    ...fileHeader('bundle'),
    holds: OneOf(['dataset', 'labelled', 'fits', 'merged'], 'The kind of the documents on the other lines.'),
    genes: Type.Array(Type.Union([StoredGene, FailedGene]), { description: 'Those that this file holds.' }),
    allGenes: Type.Optional(
      Type.Array(Name, { description: 'In a shard: every gene of the scan, so that merge can miss none.' }),
    ),
  },
  'The last line of a JSON Lines file that holds one document for each gene of a scan: its index.',
);
export type Bundle = Static<typeof Bundle>;
