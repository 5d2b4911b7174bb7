// What start-up and the report cost, and how time and memory grow with tips, sites and residues.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../src/index.js';
import { influenza } from './support/data.js';
import { folder, measure, medians, phyloshift, run, type Cost } from './support/measure.js';
import { megabytes, percent, printMachine, seconds, startTable, times } from './support/table.js';

/** Simulates data in a folder of this name, and returns the action that analyses them on one thread. */
function simulated(name: string, ...flags: string[]): () => Cost {
  phyloshift('simulate', ...flags, '--outdir', name);
  const inputs = [
    '--alignment',
    `${name}/alignment.fasta`,
    '--tree',
    `${name}/tree.nwk`,
    '--groups',
    'Old,New',
  ];
  phyloshift('run', ...inputs, '--outdir', name);
  return () => run(...inputs, '--threads', '1');
}

/** The number of residues at each tested site of simulated data. */
function residuesIn(name: string): number[] {
  const { sites } = readDocument(join(folder, name, 'results.json'), 'results');
  return sites.flatMap((site) => (site.status === 'tested' ? site.residues.length : []));
}

function startUp(): void {
  const { alignment, tree } = influenza('H1');
  const inputs = ['--alignment', alignment, '--tree', tree, '--groups', 'Av,Hu', '--threads', '1'];
  phyloshift('run', ...inputs, '--outdir', 'H1');
  const [node, conserved] = medians(
    31,
    () => measure([process.execPath, '-e', '0']),
    () => phyloshift('fit-site', 'H1/labelled.json', '--site', '1', '--output', 'site.json'),
  );
  let row = startTable('`node -e 0`', '`fit-site` on a conserved site of H1', 'Ratio');
  row(seconds(node.seconds), seconds(conserved.seconds), times(conserved.seconds / node.seconds));

  // The command pays for starting and for reading results.json, which run does not, so this is an upper bound.
  const [whole, report, start] = medians(
    9,
    () => run(...inputs),
    () => phyloshift('report', 'H1/results.json'),
    () => phyloshift('--version'),
  );
  const drawing = report.seconds - start.seconds;
  row = startTable('`run` on H1', 'Of which the report, at most', 'Added to the rest', 'report.html');
  const size = `${(statSync(join(folder, 'report.html')).size / 1e6).toFixed(2)} MB`;
  row(seconds(whole.seconds), seconds(drawing), percent(drawing / (whole.seconds - drawing)), size);
}

function growth(): void {
  const sizes = [
    [500, 300],
    [5000, 300],
    [500, 3000],
  ] as const;
  const actions = sizes.map(([tips, sites]) =>
    simulated(`${tips}-${sites}`, '--tips', `${tips}`, '--sites', `${sites}`, '--shifts', '4'),
  );
  const costs = medians(3, ...actions);
  const row = startTable('Tips', 'Sites', 'Tested', 'Time', 'Ratio', 'Memory', 'Ratio');
  sizes.forEach(([tips, sites], i) => {
    const [cost, base] = [costs[i]!, costs[0]!];
    const ratio = (key: keyof Cost): string => times(cost[key] / base[key]);
    const tested = residuesIn(`${tips}-${sites}`).length;
    row(
      tips,
      sites,
      tested,
      seconds(cost.seconds),
      ratio('seconds'),
      megabytes(cost.megabytes),
      ratio('megabytes'),
    );
  });
}

function depth(): void {
  const row = startTable(
    'Tree length',
    'Median residues',
    'Sites with 8 or more',
    'Time',
    'For a tested site',
  );
  for (const [length, concentration] of [
    [5, 0.15],
    [20, 0.15],
    [60, 0.5],
    [200, 5],
  ]) {
    const name = `deep-${length!}`;
    const shape = ['--tree-length', `${length!}`, '--concentration', `${concentration!}`];
    const [cost] = medians(3, simulated(name, '--tips', '100', '--sites', '200', '--shifts', '4', ...shape));
    const residues = residuesIn(name).sort((a, b) => a - b);
    const rich = residues.filter((k) => k >= 8).length / residues.length;
    const each = `${((1000 * cost.seconds) / residues.length).toFixed(1)} ms`;
    row(length!, residues[residues.length >> 1]!, percent(rich), seconds(cost.seconds), each);
  }
}

printMachine();
startUp();
growth();
depth();
