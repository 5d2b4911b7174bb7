import { Type, type Static } from '@sinclair/typebox';
import { Count, Exactly, fileHeader, Name, Ordinal, Probability, provenance } from './common.js';
import { fitSettings } from './fits.js';
import { correctionSettings } from './results.js';

const Q = Type.Number({ minimum: 0 });

const AnalysedGene = Exactly({
  gene: Name,
  status: Type.Literal('analysed'),
  folder: Type.String({
    pattern: '^[A-Za-z0-9_][A-Za-z0-9._-]*$',
    description: "The gene's results are in genes/<folder>/results.json, beside this file.",
  }),
  sites: Ordinal,
  sitesTested: Count,
  sitesFound: Count,
  best: Type.Optional(Exactly({ site: Ordinal, p: Probability, q: Q }, 'The site with the smallest p.')),
  p: Type.Optional(Type.Number({ ...Probability, description: "Simes's p over the gene's tested sites." })),
  q: Type.Optional(Type.Number({ ...Q, description: 'The gene-level p, corrected over the genes.' })),
});
export type AnalysedGene = Static<typeof AnalysedGene>;

export const FailedGene = Exactly({ gene: Name, status: Type.Literal('failed'), reason: Type.String() });
export type FailedGene = Static<typeof FailedGene>;

export const Scan = Exactly(
  {
    ...fileHeader('scan'),
    ...provenance,
    settings: Exactly(
      {
        matrix: Type.Optional(fitSettings.matrix),
        matrixDigest: Type.Optional(fitSettings.matrixDigest),
        minCount: Type.Optional(fitSettings.minCount),
        bootstrap: fitSettings.bootstrap,
        seed: fitSettings.seed,
        ...correctionSettings,
      },
      'Those that the analysed genes share.',
    ),
    genes: Type.Array(Type.Union([AnalysedGene, FailedGene]), {
      description: 'In the order of their names.',
    }),
  },
  'A summary of each gene of a scan, as fdr writes it.',
);
export type Scan = Static<typeof Scan>;
