// phyloshift beside TdG09, whose command is in the variable TDG09.
import { parseCommandString } from 'execa';
import { influenza } from './support/data.js';
import { measure, medians, runInfluenza, type Cost } from './support/measure.js';
import { megabytes, printMachine, seconds, startTable, times } from './support/table.js';

const { TDG09 } = process.env;
if (!TDG09) throw new Error('Set TDG09 to the command that starts TdG09; see docs/performance.md.');

function theirs(command: string, protein: string): Cost {
  const { alignment, tree } = influenza(protein);
  const flags = ['-alignment', alignment, '-tree', tree, '-groups', 'Av', 'Hu', '-threads', '1'];
  return measure([...parseCommandString(command), ...flags]);
}

printMachine();
let row = startTable('Protein', 'TdG09', 'phyloshift', 'Faster by', "TdG09's memory", "phyloshift's");
const results = ['H1', 'M2', 'PB2', 'PB1'].map((protein) => {
  const old = theirs(TDG09, protein);
  const [own] = medians(5, () => runInfluenza(protein, '--threads', '1'));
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
const bootstrap = (threads: number) => (): Cost =>
  runInfluenza('H1', '--bootstrap', '999', '--threads', `${threads}`);
const costs = medians(3, bootstrap(1), bootstrap(2));
for (const [i, cost] of costs.entries()) {
  row(
    `\`--threads ${i + 1}\``,
    seconds(cost.seconds),
    times(cost.seconds / results[0]!.old.seconds),
    times(costs[0].seconds / cost.seconds),
    megabytes(cost.megabytes),
  );
}
