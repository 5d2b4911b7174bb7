// phyloshift beside TdG09 and HyPhy's FADE. TDG09 is the command that starts TdG09, and HYPHY that of HyPhy.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCommandString } from 'execa';
import { formatFasta } from '../src/formats/fasta.js';
import { labelTree, readTextFile, validate } from '../src/index.js';
import { influenza } from './support/data.js';
import { folder, measure, medians, run, type Cost } from './support/measure.js';
import { megabytes, printMachine, seconds, startTable, times } from './support/table.js';

const { TDG09, HYPHY } = process.env;
if (!TDG09) throw new Error('Set TDG09 to the command that starts TdG09; see docs/performance.md.');

function ours(protein: string, ...flags: string[]): Cost {
  const { alignment, tree } = influenza(protein);
  return run('--alignment', alignment, '--tree', tree, '--groups', 'Av,Hu', ...flags);
}

function theirs(command: string, protein: string): Cost {
  const { alignment, tree } = influenza(protein);
  const flags = ['-alignment', alignment, '-tree', tree, '-groups', 'Av', 'Hu', '-threads', '1'];
  return measure([...parseCommandString(command), ...flags]);
}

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
let row = startTable('Protein', 'TdG09', 'phyloshift', 'Faster by', "TdG09's memory", "phyloshift's");
const results = ['H1', 'M2', 'PB2', 'PB1'].map((protein) => {
  const old = theirs(TDG09, protein);
  const [own] = medians(5, () => ours(protein, '--threads', '1'));
  const ratio = times(old.seconds / own.seconds);
  row(
    protein,
    seconds(old.seconds),
    seconds(own.seconds),
    ratio,
    megabytes(old.megabytes),
    megabytes(own.megabytes),
  );
  return { old, own };
});
const total = (side: 'old' | 'own'): number => results.reduce((sum, result) => sum + result[side].seconds, 0);
row('All four', seconds(total('old')), seconds(total('own')), times(total('old') / total('own')), '', '');

row = startTable('H1 with `--bootstrap 999`', 'Time', "Of TdG09's plain run", 'Speed-up', 'Memory');
let alone: Cost | undefined;
for (const threads of [1, 2]) {
  const cost = ours('H1', '--bootstrap', '999', '--threads', `${threads}`);
  alone ??= cost;
  const [share, speedUp] = [cost.seconds / results[0]!.old.seconds, alone.seconds / cost.seconds];
  row(
    `\`--threads ${threads}\``,
    seconds(cost.seconds),
    times(share),
    times(speedUp),
    megabytes(cost.megabytes),
  );
}

if (HYPHY) {
  const cost = fade(HYPHY, 'M2');
  row = startTable('M2', 'Time', "Of phyloshift's");
  row('FADE', seconds(cost.seconds), times(cost.seconds / results[1]!.own.seconds));
}
