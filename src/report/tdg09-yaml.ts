// TdG09's output, key for key and row for row, in YAML that both R and Python read.
import { stringify } from 'yaml';
import type { CorrectedSite, Results, ResultSite } from '../documents/types.js';
import { AMINO_ACIDS, countAminoAcids } from '../phylo/amino-acids.js';
import { plainNewick } from './export-tree.js';

/** What TdG09 prints about the run itself. */
export interface Invocation {
  started: Date;
  ended: Date;
  workingDirectory: string;
  options: string;
  treeFile: string;
  alignmentFile: string;
}

/** Quoted, so that no name is read as a number, a boolean or markup. */
function text(value: string): string {
  const quoted = stringify(value, {
    defaultStringType: 'QUOTE_DOUBLE',
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  }).trimEnd();
  // YAML 1.1 takes these for line breaks, or forbids them.
  return quoted.replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** YAML 1.1 reads 1e-10 as text: a float needs a point. */
function float(value: number): string {
  return String(value).replace(/^(-?\d+)(?=e|$)/, '$1.0');
}

function timestamp(date: Date): string {
  const local = new Date(date.getTime() - 60_000 * date.getTimezoneOffset());
  return local.toISOString().replace('T', ' ').replace('Z', '');
}

const row = (...cells: (string | number)[]): string => `- [ ${cells.join(', ')} ]`;

/** The keys are quoted because N and Y are booleans in YAML 1.1. */
function byResidue(residues: string, value: (residue: string) => string | number): string {
  return `{${Array.from(residues, (residue) => `"${residue}": ${value(residue)}`).join(', ')}}`;
}

function table(key: string, heading: string, rows: string[]): string[] {
  return rows.length > 0 ? [`${key}:`, `# ${heading}`, ...rows, ''] : [`${key}: []`, ''];
}

function frequencyTable(
  key: string,
  sites: CorrectedSite[],
  of: (site: CorrectedSite) => Record<string, number>,
): string[] {
  const rows = sites.map((site) =>
    row(site.site, ...Array.from(AMINO_ACIDS, (residue) => float(of(site)[residue] ?? 0))),
  );
  return table(key, `Site, ${Array.from(AMINO_ACIDS).join(', ')}`, rows);
}

function testCells({ deltaLnL, dof, pChi2, q }: CorrectedSite): (string | number)[] {
  return [float(deltaLnL), dof, float(pChi2), float(q)];
}

function fullRow(site: ResultSite): string {
  if (site.status !== 'tested') return row(site.site, ...Array<string>(8).fill('NA'));
  const k = site.residues.length;
  return row(
    site.site,
    k,
    float(site.null.lnL),
    k + site.dof,
    float(site.alternative.lnL),
    ...testCells(site),
  );
}

function siteResult(site: ResultSite, groups: string[]): string[] {
  const { residues, column } = site.status === 'missing' ? { residues: '', column: '' } : site;
  const counts = countAminoAcids(column);
  const head = [
    `- site: ${site.site}`,
    `  residues: ${byResidue(residues, (r) => counts[AMINO_ACIDS.indexOf(r)]!)}`,
  ];
  if (site.status !== 'tested') return [...head, '  models: null'];

  const model = (
    name: string,
    fit: CorrectedSite['null' | 'alternative'],
    profiles: Record<string, number>[],
  ): string[] => [
    `  - name: ${name}`,
    `    converged: ${fit.converged}`,
    `    parameters: ${1 + profiles.length * (residues.length - 1)}`,
    `    rate: ${float(fit.rate)}`,
    '    frequencies:',
    ...profiles.map((profile) => `    - ${byResidue(residues, (residue) => float(profile[residue]!))}`),
    `    lnL: ${float(fit.lnL)}`,
  ];
  return [
    ...head,
    '  models:',
    ...model('WAG+ssF', site.null, [site.null.frequencies]),
    ...model(
      'WAG+lssF',
      site.alternative,
      groups.map((group) => site.alternative.frequencies[group]!),
    ),
  ];
}

/** `results` must have been corrected with the method `tdg09`. */
export function tdg09Yaml(results: Results, run: Invocation): string {
  const { groups, sites, tree } = results;
  const tested = sites.filter((site) => site.status === 'tested');
  const conserved = sites.filter((site) => site.status !== 'tested').map(({ site }) => site);
  const lrtRows = tested.toSorted((a, b) => a.q - b.q).map((site) => row(site.site, ...testCells(site)));
  return [
    `StartTime: ${timestamp(run.started)}`,
    `WorkingDirectory: ${text(run.workingDirectory)}`,
    `Options: ${text(run.options)}`,
    '',
    `TreeFile: ${text(run.treeFile)}`,
    `AlignmentFile: ${text(run.alignmentFile)}`,
    '',
    'Alignment:',
    `  SequenceCount: ${tree.filter(({ name }) => name !== undefined).length}`,
    `  SiteCount: ${sites.length}`,
    '',
    `Groups: [${groups.map(text).join(', ')}]`,
    '',
    `LabelledTree: ${text(plainNewick(results))}`,
    '',
    ...table('LrtResults', 'Site, delta lnL, dof, LRT, FDR', lrtRows),
    ...table(
      'FullResults',
      'Site, WAG+ssF params, WAG+ssF lnL, WAG+lssF params, WAG+lssF lnL, delta lnL, dof, LRT, FDR',
      sites.map(fullRow),
    ),
    'ConservedPositions:',
    `  Count: ${conserved.length}`,
    `  Sites: [${conserved.join(', ')}]`,
    '',
    ...frequencyTable('HomogeneousFrequencies', tested, (site) => site.null.frequencies),
    `HomogeneousRates: [${tested.map((site) => float(site.null.rate)).join(', ')}]`,
    '',
    ...groups.flatMap((group) => {
      const key = `NonHomogeneousFrequencies_${group}`;
      return frequencyTable(
        /^\w+$/.test(key) ? key : text(key),
        tested,
        (site) => site.alternative.frequencies[group]!,
      );
    }),
    'SiteResults:',
    ...sites.flatMap((site) => siteResult(site, groups)),
    '',
    `EndTime: ${timestamp(run.ended)}`,
    '',
    '...',
    '',
  ].join('\n');
}
