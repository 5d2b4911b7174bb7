import { VERSION } from '../package.js';
import type { Bundle } from './schemas/bundle.js';
import type { Dataset } from './schemas/dataset.js';
import type { Fits, Merged } from './schemas/fits.js';
import type { Labelled } from './schemas/labelled.js';
import type { Results } from './schemas/results.js';
import type { Scan } from './schemas/scan.js';

export type { Bundle, Dataset, Fits, Labelled, Merged, Results, Scan };
export type { AnalysedGene, FailedGene } from './schemas/scan.js';
export type {
  CorrectedSite,
  FittedSite,
  MergedSite,
  ResultSite,
  TestedSite,
  UntestedSite,
} from './schemas/site.js';

export type Document = Dataset | Labelled | Fits | Merged | Results | Scan | Bundle;
export type Kind = Document['kind'];
export type DocumentOf<K extends Kind> = Extract<Document, { kind: K }>;

export const FORMAT_VERSION = 1;

/** The fields that every document starts with. */
export function header<K extends Kind>(kind: K): { kind: K; formatVersion: 1; programVersion: string } {
  return { kind, formatVersion: FORMAT_VERSION, programVersion: VERSION };
}
