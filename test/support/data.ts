import { readFileSync } from 'node:fs';
import { formatFasta } from '../../src/formats/fasta.js';
import { readTextFile } from '../../src/formats/text.js';
import { packagePath } from '../../src/package.js';
import { exportTree } from '../../src/report/export-tree.js';
import { labelTree } from '../../src/steps/label-tree.js';
import { randomTree } from '../../src/steps/simulate/random-tree.js';
import { simulate } from '../../src/steps/simulate/simulate.js';
import { randomModels } from '../../src/steps/simulate/site-models.js';
import { validate } from '../../src/steps/validate.js';
import { sharedData } from './shared-data.js';

/** The flags that name the bundled example. */
export const EXAMPLE = [
  ...['--alignment', packagePath('examples', 'alignment.fasta')],
  ...['--tree', packagePath('examples', 'tree.nwk')],
  ...['--groups', 'Old,New'],
];

/** The text of a small simulated alignment and its tree. */
export function simulatedFiles({
  tips = 24,
  sites = 20,
  seed = 1,
  groups = ['Old', 'New'],
  shiftedShare = 0.2,
} = {}) {
  const labelled = randomTree({ tips, seed, groups, shifts: groups.length });
  const records = simulate(labelled, randomModels(groups.length, { sites, seed, shiftedShare }), { seed });
  return { alignment: formatFasta(records), tree: exportTree(labelled, 'newick'), groups };
}

export function labelText(
  { alignment, tree, groups }: { alignment: string; tree: string; groups: string[] },
  gene = 'gene',
) {
  const dataset = validate(
    { alignment: { name: 'alignment', text: alignment }, tree: { name: 'tree', text: tree } },
    { gene },
  );
  return labelTree(dataset, { groups });
}

export const simulatedGene = (options?: Parameters<typeof simulatedFiles>[0], gene?: string) =>
  labelText(simulatedFiles(options), gene);

/** An influenza protein, by the name of its tree. */
export function influenza(name: string) {
  const alignment = readTextFile(sharedData('influenza', `${name.replace(/_\d$/, '')}.faa`));
  const tree = readTextFile(sharedData('influenza', `${name}.tree`));
  return labelTree(validate({ alignment, tree }), { groups: ['Av', 'Hu'] });
}

/** TdG09's values and the best known, for each tested site. */
export function referenceValues(name: string) {
  const [header, ...rows] = readFileSync(sharedData('influenza', 'expected', `${name}.tsv`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
}
