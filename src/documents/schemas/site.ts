import { Type, type Static, type TSchema, type TUnsafe } from '@sinclair/typebox';
import { Count, Exactly, Letters, OneOf, Ordinal, Probability } from './common.js';

const AMINO_ACID = '[ARNDCQEGHILKMFPSTWYV]';

function ByResidue<T extends TSchema>(value: T): TUnsafe<Record<string, Static<T>>> {
  return Type.Unsafe({
    type: 'object',
    propertyNames: { pattern: `^${AMINO_ACID}$` },
    additionalProperties: value,
  });
}

function ByGroup<T extends TSchema>(value: T, description: string): TUnsafe<Record<string, Static<T>>> {
  return Type.Unsafe({ type: 'object', additionalProperties: value, description });
}

const place = {
  site: Type.Integer({ ...Ordinal, description: 'The column of the alignment, counted from 1.' }),
  residues: Type.String({ pattern: `^${AMINO_ACID}*$`, description: 'Those seen at least minCount times.' }),
  column: Type.String({ ...Letters, description: 'The letter at each tip, in the order of the tree.' }),
};

const fit = {
  lnL: Type.Number({ description: 'The log-likelihood at this rate and these frequencies.' }),
  rate: Type.Number({ exclusiveMinimum: 0 }),
  converged: Type.Boolean(),
};

const tested = {
  ...place,
  status: Type.Literal('tested'),
  dof: Ordinal,
  deltaLnL: Type.Number({ minimum: 0 }),
  pChi2: Probability,
  counts: ByGroup(ByResidue(Ordinal), "Every amino acid seen at each group's tips, rare ones included."),
  null: Exactly({ ...fit, frequencies: ByResidue(Probability) }),
  alternative: Exactly({ ...fit, frequencies: ByGroup(ByResidue(Probability), 'Fitted for each group.') }),
  pBootstrap: Type.Optional(Probability),
  replicates: Type.Optional(Count),
  replicateDeltas: Type.Optional(
    Type.Array(Type.Tuple([Type.Number({ minimum: 0 }), Ordinal]), {
      description: "The replicates' deltaLnL to two decimals, as ascending [value, count] pairs.",
    }),
  ),
  redrawsExhausted: Type.Optional(
    Type.Literal(true, { description: 'The bootstrap stopped because testable columns were too rare.' }),
  ),
};

const TestedSite = Exactly(tested);
export type TestedSite = Static<typeof TestedSite>;

const CorrectedSite = Exactly({ ...tested, q: Type.Number({ minimum: 0 }), significant: Type.Boolean() });
export type CorrectedSite = Static<typeof CorrectedSite>;

const UntestedSite = Exactly({ ...place, status: OneOf(['conserved', 'empty']) });
export type UntestedSite = Static<typeof UntestedSite>;

const MissingSite = Exactly(
  { site: place.site, status: Type.Literal('missing') },
  'A site that no shard held, kept by merge --allow-partial.',
);

function ByStatus<T extends TSchema[]>(...variants: T): TUnsafe<Static<T[number]>> {
  return Type.Unsafe({ type: 'object', oneOf: variants });
}

export const FittedSite = ByStatus(TestedSite, UntestedSite);
export type FittedSite = Static<typeof FittedSite>;

export const MergedSite = ByStatus(TestedSite, UntestedSite, MissingSite);
export type MergedSite = Static<typeof MergedSite>;

export const ResultSite = ByStatus(CorrectedSite, UntestedSite, MissingSite);
export type ResultSite = Static<typeof ResultSite>;
