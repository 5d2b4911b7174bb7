// Made-up documents. Their statistics are given, not computed, so that a test knows what the report must say.
import { checkDocument } from '../../src/documents/check.js';
import {
  header,
  type AnalysedGene,
  type CorrectedSite,
  type Results,
  type Scan,
} from '../../src/documents/types.js';
import { AMINO_ACIDS, keptResidues } from '../../src/phylo/amino-acids.js';
import { tipsOf, type LabelledNode } from '../../src/phylo/tree.js';

const DIGEST = `sha256:${'0123456789abcdef'.repeat(4)}`;

export interface SiteSketch extends Partial<CorrectedSite> {
  site: number;
  q: number;
  /** For each group, letters that are dealt to its tips in turn. */
  letters: string[];
}

export interface Sketch extends Partial<
  Pick<Results, 'gene' | 'groups' | 'warnings' | 'reference' | 'family' | 'siteCount'>
> {
  tipsPerGroup?: number;
  /** Each clade is a ladder, as deep as it has tips. */
  ladder?: boolean;
  tipName?: (group: string, i: number) => string;
  tested?: SiteSketch[];
  missing?: number[];
  settings?: Partial<Results['settings']>;
}

export const SITES: SiteSketch[] = [
  { site: 3, q: 0.9, letters: ['AAAT', 'AAAT'], deltaLnL: 0.25 },
  { site: 12, q: 2e-6, letters: ['EEEEEEEEEK', 'KKKKKKKK-D'], deltaLnL: 14 },
  { site: 20, q: 0.15, letters: ['SSSSN', 'NNS'], deltaLnL: 16 },
  { site: 31, q: 0.03, letters: ['V', 'IIIIK'], deltaLnL: 6 },
  { site: 38, q: 0.5, letters: ['GGGD', 'G'], deltaLnL: 1 },
];

/** A root with one clade for each group. Each clade but the first hangs from a branch cut at its midpoint. */
function treeOf(
  groups: string[],
  { tipsPerGroup = 10, ladder, tipName = (group, i) => `${group}_${i}` }: Sketch,
) {
  const tree: LabelledNode[] = [{ parent: -1, length: 0, group: 0 }];
  groups.forEach((name, group) => {
    const pending = [{ parent: 0, tips: tipsPerGroup }];
    let named = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { parent, tips } = next;
      const node: LabelledNode = { parent, length: 0.02 + 0.01 * (tree.length % 7), group };
      if (parent === 0 && group > 0) node.upperGroup = 0;
      const first = ladder ? 1 : Math.ceil(tips / 3);
      if (tips === 1) node.name = tipName(name, ++named);
      else pending.push({ parent: tree.length, tips: tips - first }, { parent: tree.length, tips: first });
      tree.push(node);
    }
  });
  return tree;
}

function testedSite(
  { letters, ...given }: SiteSketch,
  groups: string[],
  size: number,
  settings: Results['settings'],
) {
  const parts = groups.map((_, g) => ''.padEnd(size, letters[g % letters.length]));
  const column = parts.join('');
  const residues = keptResidues(column, 2);
  const times = (text: string, residue: string) => text.split(residue).length - 1;
  const counts = (text: string) =>
    Object.fromEntries([...AMINO_ACIDS].filter((r) => text.includes(r)).map((r) => [r, times(text, r)]));
  // Pseudo-counts keep the fitted frequencies visibly apart from the observed ones.
  const frequencies = (text: string) => {
    const total = [...residues].reduce((sum, r) => sum + times(text, r) + size / 5, 0);
    return Object.fromEntries([...residues].map((r) => [r, (times(text, r) + size / 5) / total]));
  };
  const byGroup = <T>(of: (text: string) => T) =>
    Object.fromEntries(groups.map((name, g) => [name, of(parts[g]!)]));
  const { deltaLnL = 3, q } = given;
  const replicateDeltas = [
    [0, 60],
    [0.4, 30],
    [1.75, 8],
    [3.2, 1],
  ];
  return {
    status: 'tested',
    column,
    residues,
    dof: (groups.length - 1) * (residues.length - 1),
    deltaLnL,
    pChi2: q / 5,
    counts: byGroup(counts),
    null: { lnL: -40, rate: 1.5, converged: true, frequencies: frequencies(column) },
    alternative: { lnL: deltaLnL - 40, rate: 2, converged: true, frequencies: byGroup(frequencies) },
    ...(settings.bootstrap > 0 && { pBootstrap: Math.max(q / 4, 0.01), replicates: 99, replicateDeltas }),
    significant: q <= settings.alpha,
    ...given,
  };
}

export function madeUpResults(sketch: Sketch = {}): Results {
  const {
    gene = 'HA',
    groups = ['Av', 'Hu'],
    siteCount = 40,
    tested = SITES,
    missing = [],
    warnings = [],
  } = sketch;
  const settings: Results['settings'] = {
    sequenceType: 'protein',
    prune: false,
    rooting: 'as-given',
    groupSource: 'prefixes',
    labelling: 'parsimony',
    matrix: 'wag',
    matrixDigest: DIGEST,
    minCount: 2,
    bootstrap: 0,
    method: 'bh',
    alpha: 0.05,
    ...sketch.settings,
  };
  const tree = treeOf(groups, sketch);
  const tips = tipsOf(tree).length;
  const sites = Array.from({ length: siteCount }, (_, index) => {
    const site = index + 1;
    const given = tested.find((candidate) => candidate.site === site);
    if (given) return testedSite(given, groups, tips / groups.length, settings);
    if (missing.includes(site)) return { site, status: 'missing' };
    return { site, status: 'conserved', residues: 'L', column: 'L'.repeat(tips) };
  });
  const { reference, family = { genes: 1, tests: tested.length } } = sketch;
  const results = {
    ...header('results'),
    gene,
    inputDigest: DIGEST,
    warnings,
    settings,
    groups,
    tree,
    reference,
    siteCount,
    family,
    sites,
  };
  return checkDocument(results, 'The fixture', 'results');
}

/** Tested sites all along a protein, with q-values from tiny to 1. */
export function manySites(siteCount: number): SiteSketch[] {
  return Array.from({ length: Math.floor(siteCount / 3) }, (_, i) => {
    const [a, b] = [AMINO_ACIDS[i % 20]!, AMINO_ACIDS[(i + 7) % 20]!];
    return {
      site: 3 * i + 2,
      q: (((i * 37) % 101) / 101 + 0.005) ** 3,
      letters: [a.repeat(8) + b, b.repeat(5) + a],
    };
  });
}

export function analysedGene(gene: string, sitesFound: number, p: number, folder = gene): AnalysedGene {
  const best = { site: 12, p: p / 5, q: p };
  return {
    gene,
    status: 'analysed',
    folder,
    sites: 40,
    sitesTested: 5,
    sitesFound,
    best,
    p,
    q: Math.min(1, 2 * p),
  };
}

export function madeUpScan(genes: Scan['genes'], warnings: string[] = []): Scan {
  const settings = { bootstrap: 0, method: 'bh', alpha: 0.05 };
  return checkDocument(
    { ...header('scan'), inputDigest: DIGEST, warnings, settings, genes },
    'The fixture',
    'scan',
  );
}

/** Names that would run, break out or be expanded if anything took them for more than text. */
export const HOSTILE = [
  '</script><script>window.ran=1</script>',
  '<img src=x onerror="window.ran=1">',
  `"'><svg onload=window.ran=1>`,
  '__proto__',
  '$& $1 &amp; <!-- ]]>',
  'a\u0000b\u001b\u202e\ud800\uffff',
];

export function hostileResults(): Results {
  return madeUpResults({
    gene: HOSTILE.join(' '),
    groups: HOSTILE,
    tipsPerGroup: 5,
    tipName: (group, i) => `${group}${i}`,
    warnings: HOSTILE,
    reference: { name: HOSTILE[1]!, sequence: 'M'.repeat(40) },
    settings: { bootstrap: 99, seed: 1, traitColumn: HOSTILE[0], outgroup: HOSTILE },
  });
}
