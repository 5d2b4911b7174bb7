// fdr over 2,000 and 20,000 genes of 500 sites. It needs about 6 GB of temporary disk.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument, writeDocument, type Merged } from '../src/index.js';
import { folder, phyloshift, type Cost } from './support/measure.js';
import { megabytes, printMachine, seconds, startTable, times } from './support/table.js';

/** Fitting is not what is measured, so the scan is copies of this many fitted genes. */
const DISTINCT_GENES = 10;

const fitted = Array.from({ length: DISTINCT_GENES }, (_, i): Merged => {
  phyloshift(
    'simulate',
    '--tips',
    '20',
    '--sites',
    '500',
    '--tree-length',
    '2',
    '--seed',
    `${i}`,
    '--outdir',
    '.',
  );
  phyloshift(
    'run',
    '--alignment',
    'alignment.fasta',
    '--tree',
    'tree.nwk',
    '--groups',
    'Old,New',
    '--outdir',
    '.',
  );
  return readDocument(join(folder, 'merged.json'), 'merged');
});

printMachine();
const row = startTable('Genes', 'Tested sites', 'Time', 'Ratio', 'Memory');
let [written, tested] = [0, 0];
let first: Cost | undefined;
for (const genes of [2000, 20_000]) {
  for (; written < genes; written++) {
    const merged = fitted[written % DISTINCT_GENES]!;
    writeDocument(join(folder, 'genes', `${written}.json`), { ...merged, gene: `gene${written}` });
    tested += merged.sites.filter(({ status }) => status === 'tested').length;
  }
  const cost = phyloshift('fdr', 'genes', '--outdir', 'scan');
  first ??= cost;
  row(genes, tested, seconds(cost.seconds), times(cost.seconds / first.seconds), megabytes(cost.megabytes));
  rmSync(join(folder, 'scan'), { recursive: true });
}
