import { Bundle } from './bundle.js';
import { Dataset } from './dataset.js';
import { Fits, Merged } from './fits.js';
import { Labelled } from './labelled.js';
import { Results } from './results.js';
import { Scan } from './scan.js';

/** The build turns these into schemas/*.json and into validators. At run time only their types are used. */
export const SCHEMAS = {
  dataset: Dataset,
  labelled: Labelled,
  fits: Fits,
  merged: Merged,
  results: Results,
  scan: Scan,
  bundle: Bundle,
};
