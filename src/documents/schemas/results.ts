import { Type, type Static } from '@sinclair/typebox';
import { Count, Exactly, fileHeader, OneOf, Ordinal, Probability } from './common.js';
import { analysis, fitSettings } from './fits.js';
import { ResultSite } from './site.js';

export const correctionSettings = { method: OneOf(['bh', 'by', 'holm', 'tdg09']), alpha: Probability };

export const Results = Exactly(
  {
    ...fileHeader('results'),
    ...analysis,
    settings: Exactly({ ...fitSettings, ...correctionSettings }),
    family: Exactly({ genes: Ordinal, tests: Count }, 'The genes and tested sites that q corrects over.'),
    sites: Type.Array(ResultSite),
  },
  "One gene's sites, corrected for multiple tests, as fdr writes them.",
);
export type Results = Static<typeof Results>;
