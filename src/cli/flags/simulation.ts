import { Flags, type Interfaces } from '@oclif/core';
import { digestOf } from '../../documents/digest.js';
import { readDocument } from '../../documents/files.js';
import { InputError } from '../../errors.js';
import { readTextFile } from '../../formats/text.js';
import { DEFAULT_MATRIX, lowerTriangle, MATRIX_NAMES, type Matrix } from '../../model/matrix.js';
import type { LabelledTree } from '../../phylo/tree.js';
import { labelBareTree } from '../../steps/label-tree.js';
import { randomTree, TREE_DEFAULTS } from '../../steps/simulate/random-tree.js';
import {
  FITTED_MODELS,
  fittedModels,
  MODEL_DEFAULTS,
  randomModels,
  type SiteModel,
} from '../../steps/simulate/site-models.js';
import { fitFlags, readMatrix } from './fit.js';
import { labelFlags, labelOptions } from './labels.js';
import { numberFlag } from './number.js';

const MAX_TIPS = 100_000;
const MAX_SITES = 100_000;

const TREE_ONLY = Object.keys(labelFlags).filter((name) => name !== 'groups');

export const simulationFlags = {
  tree: Flags.string({
    summary: 'Simulate on this tree, with groups as label-tree finds them.',
    helpValue: 'FILE',
    helpGroup: 'TREE',
  }),
  tips: Flags.integer({
    summary: 'Simulate on a random coalescent tree with this many tips.',
    min: 3,
    max: MAX_TIPS,
    exclusive: ['tree', ...TREE_ONLY],
    helpValue: 'N',
    helpGroup: 'TREE',
  }),
  shifts: Flags.integer({
    summary: 'Independent shifts in the random tree. The default is one for each group after the first.',
    min: 1,
    dependsOn: ['tips'],
    helpValue: 'N',
    helpGroup: 'TREE',
  }),
  'tree-length': numberFlag({
    summary: `Sum of the random tree's branch lengths. The default is ${TREE_DEFAULTS.treeLength}.`,
    above: 0,
    dependsOn: ['tips'],
    helpValue: 'LENGTH',
    helpGroup: 'TREE',
  }),
  ...labelFlags,
  sites: Flags.integer({
    summary: `Number of sites with random profiles. The default is ${MODEL_DEFAULTS.sites}.`,
    min: 1,
    max: MAX_SITES,
    helpValue: 'N',
    helpGroup: 'MODEL',
  }),
  'shifted-share': numberFlag({
    summary: `Share of the sites at which each group has its own profile. The default is ${MODEL_DEFAULTS.shiftedShare}.`,
    min: 0,
    max: 1,
    helpValue: 'SHARE',
    helpGroup: 'MODEL',
  }),
  concentration: numberFlag({
    summary: `Dirichlet parameter of the profiles; the lower, the fewer residues. The default is ${MODEL_DEFAULTS.concentration}.`,
    min: 0.01,
    max: 1000,
    helpValue: 'ALPHA',
    helpGroup: 'MODEL',
  }),
  results: Flags.string({
    summary: "Take the tree, the gaps and each site's fitted model from a results.json.",
    exclusive: ['tree', 'tips', 'sites', 'shifted-share', 'concentration', ...Object.keys(labelFlags)],
    helpValue: 'FILE',
    helpGroup: 'MODEL',
  }),
  model: Flags.option({ options: FITTED_MODELS })({
    summary:
      'With --results: the alternative at significant sites only (the default), or one model at all sites.',
    dependsOn: ['results'],
    helpGroup: 'MODEL',
  }),
  matrix: Flags.string({
    summary: `${MATRIX_NAMES.join(', ')}, or a PAML .dat file. The default is that of --results, or ${DEFAULT_MATRIX}.`,
    helpValue: 'NAME|FILE',
    helpGroup: 'MODEL',
  }),
  seed: fitFlags.seed,
};

export interface Scenario {
  groups: string[];
  tree: LabelledTree;
  warnings?: string[];
  models: SiteModel[];
  matrix?: Matrix;
}

/** The tree and the sites' models that the flags ask for. */
export function scenarioOf(flags: Interfaces.InferredFlags<typeof simulationFlags>): Scenario {
  const { tips, shifts, sites, concentration, seed } = flags;
  const matrix = flags.matrix === undefined ? undefined : readMatrix(flags.matrix);

  if (flags.results !== undefined) {
    const results = readDocument(flags.results, 'results');
    const { groups, tree, settings } = results;
    const fitted = matrix ?? (settings.matrix === 'custom' ? DEFAULT_MATRIX : settings.matrix);
    if (digestOf(lowerTriangle(fitted)) !== settings.matrixDigest) {
      throw new InputError(
        `The models in ${flags.results} were fitted with another matrix (${settings.matrix}).`,
        'Give that one with --matrix.',
      );
    }
    return { groups, tree, models: fittedModels(results, flags.model), matrix: fitted };
  }

  const labels = labelOptions(flags);
  let labelled: Pick<Scenario, 'groups' | 'tree' | 'warnings'>;
  if (flags.tree !== undefined) labelled = labelBareTree(readTextFile(flags.tree), labels);
  else if (tips !== undefined)
    labelled = randomTree({ tips, shifts, groups: labels.groups, treeLength: flags['tree-length'], seed });
  else throw new InputError('There is no tree to simulate on.', 'Give --tree, --tips or --results.');

  const options = { sites, shiftedShare: flags['shifted-share'], concentration, seed };
  return { ...labelled, models: randomModels(labelled.groups.length, options), matrix };
}
