// Sentences for a paper's methods, written from the settings that the results carry.
import type { Results, Scan } from '../../documents/types.js';
import { tipsOf } from '../../phylo/tree.js';
import { count, withCommas } from '../../words.js';
import { level } from '../numbers.js';
import { CORRECTIONS, describeFamily, errorRate, joinNames } from '../terms.js';

const MATRICES: Record<Results['settings']['matrix'], string> = {
  'wag-tdg09': 'WAG exchangeabilities as given in the program TdG09',
  wag: 'WAG exchangeabilities',
  lg: 'LG exchangeabilities',
  jtt: 'JTT exchangeabilities',
  custom: 'a custom matrix of exchangeabilities',
};

const LABELLINGS: Record<Results['settings']['labelling'], string> = {
  parsimony: 'Unlabelled ancestors were assigned to groups by parsimony.',
  clades:
    'Unlabelled ancestors were assigned to the root’s group unless all their descendants shared another.',
};

function program(version: string): string {
  return `phyloshift ${version}, which implements the site-wise likelihood-ratio test of Tamuri et al. (2009)`;
}

function model({ matrix, minCount = 1 }: Scan['settings']): string {
  const rare = ` Residues seen fewer than ${withCommas(minCount)} times at a site were treated as missing data.`;
  return `${matrix ? `, using ${MATRICES[matrix]}` : ''}.${minCount > 1 ? rare : ''}`;
}

function inference(settings: Scan['settings'], family: Results['family']): string {
  const { bootstrap, seed, method, alpha } = settings;
  const seeded = seed === undefined ? '' : `, seed ${seed}`;
  const source =
    bootstrap > 0
      ? `a parametric bootstrap (up to ${count(bootstrap, 'replicate')} per site, with sequential stopping${seeded})`
      : 'the χ² approximation';
  return (
    `P-values came from ${source} and were corrected over ${describeFamily(family)} by the ` +
    `${CORRECTIONS[method]} method, at a ${errorRate(settings)} of ${level(alpha)}.`
  );
}

export function geneMethods({ gene, groups, tree, settings, family, programVersion }: Results): string {
  return (
    `Sites of ${gene} (${count(tipsOf(tree).length, 'sequence')}) were tested for amino-acid preferences that differ ` +
    `between the groups ${joinNames(groups)} with ${program(programVersion)}${model(settings)}` +
    ` ${LABELLINGS[settings.labelling]} ${inference(settings, family)}`
  );
}

export function scanMethods({ settings, programVersion }: Scan, family: Results['family']): string {
  return (
    `Sites were tested for amino-acid preferences that differ between groups of lineages with ` +
    `${program(programVersion)}${model(settings)} ${inference(settings, family)} Genes were ranked by Simes’s combination of their ` +
    `sites’ p-values.`
  );
}
