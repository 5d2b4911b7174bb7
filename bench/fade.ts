// phyloshift beside HyPhy's FADE, which fits another model, on M2. The variable HYPHY is HyPhy's command.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCommandString } from 'execa';
import { formatFasta } from '../src/formats/fasta.js';
import { labelTree, readTextFile, validate } from '../src/index.js';
import { influenza } from './support/data.js';
import { folder, measure, medians, runInfluenza, type Cost } from './support/measure.js';
import { printMachine, seconds, startTable, times } from './support/table.js';

/** FADE tests the branches of the second group for a bias towards each residue. */
function fade(command: string, protein: string): Cost {
  const files = influenza(protein);
  const dataset = validate({ alignment: readTextFile(files.alignment), tree: readTextFile(files.tree) });
  const { tree, sequences } = labelTree(dataset, { groups: ['Av', 'Hu'] });
  const names = tree.flatMap(({ name }) => name ?? []);
  const clades = tree.map((): string[] => []);
  let newick = '';
  for (const [node, { parent, length, name, group }] of [...tree.entries()].reverse()) {
    newick = name ?? `(${clades[node]!.join()})`;
    clades[parent]?.push(`${newick}${group === 1 ? '{Hu}' : ''}:${length}`);
  }
  writeFileSync(
    join(folder, 'fade.fasta'),
    formatFasta(names.map((name, i) => ({ name, sequence: sequences[i]! }))),
  );
  writeFileSync(join(folder, 'fade.nwk'), `${newick};\n`);
  const flags = ['--alignment', 'fade.fasta', '--tree', 'fade.nwk', '--branches', 'Hu', '--model', 'WAG'];
  const cost = measure([...parseCommandString(command), 'CPU=1', 'fade', ...flags, '--output', 'fade.json']);
  // HyPhy can stop at an error and still exit with 0.
  JSON.parse(readFileSync(join(folder, 'fade.json'), 'utf8'));
  return cost;
}

printMachine();
const theirs = fade(process.env.HYPHY ?? 'hyphy', 'M2');
const [ours] = medians(5, () => runInfluenza('M2', '--threads', '1'));
const row = startTable('FADE', 'phyloshift', 'Ratio');
row(seconds(theirs.seconds), seconds(ours.seconds), times(theirs.seconds / ours.seconds));
