import { Type, type Static } from '@sinclair/typebox';
import { Count, Digest, Exactly, fileHeader, Name, OneOf, Ordinal, provenance } from './common.js';
import { labelledSettings, labelledTree } from './labelled.js';
import { FittedSite, MergedSite } from './site.js';

export const fitSettings = {
  ...labelledSettings,
  matrix: OneOf(['wag-tdg09', 'wag', 'lg', 'jtt', 'custom']),
  matrixDigest: Digest,
  minCount: Ordinal,
  bootstrap: Type.Integer({ ...Count, description: 'The most replicates at a site; 0 for no bootstrap.' }),
  seed: Type.Optional(Count),
};

export const analysis = {
  gene: Name,
  ...provenance,
  settings: Exactly(fitSettings),
  ...labelledTree,
  siteCount: Type.Integer({ ...Ordinal, description: 'The number of columns in the whole alignment.' }),
};

export const Fits = Exactly(
  { ...fileHeader('fits'), ...analysis, sites: Type.Array(FittedSite) },
  'Both models fitted at some sites, as fit-site writes them.',
);
export type Fits = Static<typeof Fits>;

export const Merged = Exactly(
  { ...fileHeader('merged'), ...analysis, sites: Type.Array(MergedSite) },
  'The fits of every site, as merge writes them.',
);
export type Merged = Static<typeof Merged>;
