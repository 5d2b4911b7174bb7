// What a JSON schema cannot say: that the parts of a document agree with each other.
import { firstOutOfOrder, tipsOf } from '../phylo/tree.js';
import type { Dataset, Document, Fits, Labelled, Merged, Results, TestedSite } from './types.js';

type Analysis = Fits | Merged | Results;

/** The first contradiction in a document that fits its schema, if there is one. */
export function findContradiction(document: Document): string | undefined {
  switch (document.kind) {
    case 'dataset':
      return inTree(document) ?? inSequences(document) ?? inSpeciesTree(document);
    case 'labelled':
      return inTree(document) ?? inGroups(document) ?? inSequences(document);
    case 'fits':
    case 'merged':
    case 'results':
      return inTree(document) ?? inGroups(document) ?? inSites(document);
    case 'scan':
    case 'bundle':
      return new Set(document.genes.map(({ gene }) => gene)).size < document.genes.length
        ? '/genes names a gene twice'
        : undefined;
  }
}

function inTree({ tree }: Pick<Dataset | Labelled, 'tree'>): string | undefined {
  const misplaced = firstOutOfOrder(tree);
  if (misplaced !== undefined) return `/tree/${misplaced}/parent breaks the order of the nodes`;
  const nameless = tipsOf(tree).find((tip) => tree[tip]!.name === undefined);
  return nameless === undefined ? undefined : `/tree/${nameless} is a tip without a name`;
}

function inSpeciesTree({ tree, speciesTree }: Dataset): string | undefined {
  if (!speciesTree) return undefined;
  const species = new Set(tipsOf(speciesTree).map((tip) => speciesTree[tip]!.name));
  if (tipsOf(tree).some((tip) => !species.has(tree[tip]!.name))) return '/speciesTree lacks a tip of /tree';
  return inTree({ tree: speciesTree })?.replace('/tree', '/speciesTree');
}

function inGroups({ tree, groups }: Labelled | Analysis): string | undefined {
  const stray = tree.findIndex((node) => Math.max(node.group, node.upperGroup ?? 0) >= groups.length);
  return stray < 0 ? undefined : `/tree/${stray} is in a group that /groups does not list`;
}

function inSequences({ tree, sequences, reference }: Dataset | Labelled): string | undefined {
  const tips = tipsOf(tree).length;
  if (sequences.length !== tips) return `there are ${sequences.length} sequences for ${tips} tips`;
  const { length } = sequences[0]!;
  const ragged = sequences.findIndex((sequence) => sequence.length !== length);
  if (ragged >= 0) return `/sequences/${ragged} differs in length from /sequences/0`;
  return reference && reference.sequence.length !== length ? '/reference has the wrong length' : undefined;
}

function inSites(document: Analysis): string | undefined {
  const { kind, sites, siteCount, reference } = document;
  if (kind !== 'fits' && sites.length !== siteCount)
    return `/sites has ${sites.length} of ${siteCount} sites`;
  if (reference && reference.sequence.length !== siteCount) return '/reference has the wrong length';
  const tips = tipsOf(document.tree).length;
  let previous = 0;
  for (const site of sites) {
    if (site.site <= previous || site.site > siteCount) return `site ${site.site} is out of order or range`;
    previous = site.site;
    if (site.status === 'missing') continue;
    if (site.column.length !== tips) return `site ${site.site} does not have a letter for each tip`;
    const problem = site.status === 'tested' ? inTest(site, document) : undefined;
    if (problem) return `site ${site.site} ${problem}`;
  }
  return undefined;
}

function inTest(site: TestedSite, { groups, settings }: Analysis): string | undefined {
  const { residues, alternative } = site;
  if (site.dof !== (groups.length - 1) * (residues.length - 1)) return 'has the wrong degrees of freedom';
  if (Math.abs(alternative.lnL - site.null.lnL - site.deltaLnL) > 1e-6) {
    return 'has a deltaLnL that is not the difference of its log-likelihoods';
  }
  if ((site.pBootstrap !== undefined) !== settings.bootstrap > 0) return 'disagrees with /settings/bootstrap';
  if (
    !groups.every((name) => Object.hasOwn(alternative.frequencies, name) && Object.hasOwn(site.counts, name))
  ) {
    return 'lacks a group';
  }
  const profiles = [site.null.frequencies, ...Object.values(alternative.frequencies)];
  return profiles.every((profile) => sumsToOne(profile, residues))
    ? undefined
    : 'has frequencies that do not sum to 1 over its residues';
}

function sumsToOne(frequencies: Record<string, number>, residues: string): boolean {
  let sum = 0;
  for (const residue of residues) sum += frequencies[residue] ?? NaN;
  return Math.abs(sum - 1) < 1e-6;
}
