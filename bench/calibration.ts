// False positives, power and the observed FDR of both p-values, on real trees. Arguments choose among the trees.
import { labelTree, readTextFile, validate, type Labelled, type LabelOptions } from '../src/index.js';
import { calibrate } from './support/calibrate.js';
import { dataPath, influenza } from './support/data.js';
import { percent, startTable } from './support/table.js';

/** Columns without a shift. Where the bootstrap errs most, 1,000 are too few to say by how much. */
const NULLS: Record<string, number> = { H2: 1000, PEPC: 1000, PB2: 20_000, H1: 1000 };

function load(name: string): Labelled {
  const label = (files: { alignment: string; tree: string }, options: LabelOptions): Labelled =>
    labelTree(
      validate({ alignment: readTextFile(files.alignment), tree: readTextFile(files.tree) }),
      options,
    );
  if (name !== 'PEPC') return label(influenza(name), { groups: ['Av', 'Hu'] });
  const files = { alignment: dataPath('pepc', 'pepc.fasta'), tree: dataPath('pepc', 'pepc.nwk') };
  return label(files, { traits: readTextFile(dataPath('pepc', 'traits.tsv')) });
}

const row = startTable(
  'Tree',
  'Null columns',
  'p-value',
  'Null, p ≤ 0.05',
  'Null, p ≤ 0.01',
  'Power, p ≤ 0.05',
  'Power, q ≤ 0.05',
  'Observed FDR',
);
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(NULLS)) {
  const nulls = NULLS[name] ?? 1000;
  const trial = { nulls, shifted: nulls / 10, bootstrap: 999, seed: 1 };
  const { chiSquare, bootstrap } = await calibrate(load(name), trial);
  for (const [kind, scores] of Object.entries({ 'χ²': chiSquare, bootstrap })) {
    const finds = scores.trueFinds + scores.falseFinds;
    row(
      name,
      nulls,
      kind,
      percent(scores.rejected(0.05)),
      percent(scores.rejected(0.01)),
      percent(scores.power(0.05)),
      percent(scores.trueFinds / trial.shifted),
      finds > 0 ? `${percent(scores.falseFinds / finds)} (${scores.falseFinds} of ${finds})` : 'none found',
    );
  }
}
