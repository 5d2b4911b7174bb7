import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';

test.each([
  ['fitsite', 'Did you mean fit-site? See phyloshift --help.'],
  ['fit-site --sead 3', 'Did you mean --seed? See phyloshift fit-site --help.'],
  ['run -alignment a.fasta', 'Did you mean --alignment? See phyloshift run --help.'],
  ['run --bootstraps=9 --trees t.nwk', 'Did you mean --bootstrap and --tree? See phyloshift run --help.'],
  ['run --groups Av Hu --outdri out', 'Did you mean --outdir? See phyloshift run --help.'],
  ['run --colour', 'See phyloshift run --help.'],
  ['fit-site --site x', 'See phyloshift fit-site --help.'],
  ['draw', 'See phyloshift --help.'],
])('phyloshift %s ends with "%s"', (line, advice) => {
  const folder = scratch();
  const { status, stderr } = folder.run(line);
  expect([status, stderr.trimEnd().split('\n').at(-1), folder.list()]).toEqual([2, advice, []]);
});
