import { Flags } from '@oclif/core';

export const outdirFlag = Flags.string({
  summary: 'Folder for the results and the files between steps.',
  default: 'phyloshift-results',
  helpValue: 'FOLDER',
});
