// phyloshift's log-likelihoods beside TdG09's and the best known, from the reference tables in influenza/expected/.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { TestedSite } from '../src/documents/types.js';
import { fitSite, labelTree, readTextFile, validate } from '../src/index.js';
import { dataPath, influenza } from './support/data.js';
import { startTable } from './support/table.js';

const TOLERANCE = 0.01;

const row = startTable(
  'Protein',
  'Fits',
  'Below TdG09',
  'Above TdG09',
  'Below the best known',
  'Above it',
  'Worst gap',
);
for (const protein of ['H1', 'H2', 'M2', 'PB2', 'PB1']) {
  const { alignment, tree } = influenza(protein);
  const dataset = validate({ alignment: readTextFile(alignment), tree: readTextFile(tree) });
  const { sites } = await fitSite(labelTree(dataset, { groups: ['Av', 'Hu'] }));
  const table = readFileSync(dataPath('influenza', 'expected', `${basename(tree, '.tree')}.tsv`));
  const references = parse<Record<string, string>>(table, { columns: true, delimiter: '\t' });

  const gainsOver = (source: string): number[] =>
    references.flatMap((reference) => {
      const site = sites[Number(reference.site) - 1] as TestedSite;
      return [
        site.null.lnL - Number(reference[`${source}_lnl_null`]),
        site.alternative.lnL - Number(reference[`${source}_lnl_alt`]),
      ];
    });
  const tally = (gains: number[]): number[] =>
    [-1, 1].map((sign) => gains.filter((gain) => sign * gain > TOLERANCE).length);
  const best = gainsOver('best');
  row(
    protein,
    best.length,
    ...tally(gainsOver('tdg09')),
    ...tally(best),
    (-Math.min(...best)).toPrecision(1),
  );
}
