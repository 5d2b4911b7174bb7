// The library. docs/library.md describes it. Whatever is exported here must keep working in later releases.
export { validate, type ValidateOptions } from './steps/validate.js';
export { labelTree, type LabelOptions } from './steps/label-tree.js';
export { fitSite, type FitSiteOptions } from './pipeline/fit-site.js';
export { merge, type MergeOptions } from './steps/merge.js';
export { fdr, type FdrOptions } from './steps/fdr.js';
export { renderReport } from './report/index.js';

export { readTextFile, type TextFile } from './formats/text.js';
export { readDocument, writeDocument } from './documents/files.js';
export { InputError } from './errors.js';
export type { Dataset, Fits, Labelled, Merged, Results, Scan } from './documents/types.js';
export type { CorrectedSite, TestedSite } from './documents/types.js';
