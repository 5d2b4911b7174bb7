import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VERSION } from '../../src/package.js';
import { installPackage } from '../workflow/installed.js';
import { alignment, DATA, FIT_FLAGS, GROUP_FLAGS, matrix, STUDY, traits } from '../workflow/study.js';
import { ENGINES } from './support/cluster.js';
import { project, succeeds } from './support/project.js';

const STEPS = ['validate', 'label-tree', 'fit-site', 'merge', 'fdr', 'report'];
const from = (step: string) => STEPS.slice(STEPS.indexOf(step));

test.for(ENGINES)('$title redoes what a change touches, and nothing else', async (engine) => {
  const folder = project(engine, { ...STUDY, 'phyloshift-results/genes/second/notes.txt': 'mine' });
  const bin = installPackage(folder.path('package'));
  let flags = [`--samplesheet=${DATA}/good.csv`, ...GROUP_FLAGS, ...FIT_FLAGS];

  async function expectToRedo(steps: string[], jobFlags = ['--shards=2']) {
    await succeeds(folder.workflow([...flags, ...jobFlags], { bin }));
    // Nextflow always runs validate, to learn whether its inputs changed.
    expect(new Set(folder.steps())).toEqual(
      new Set(engine.name === 'nextflow' ? ['validate', ...steps] : steps),
    );
    await folder.expectBytesOfRun('phyloshift-results', flags, { bin });
  }

  /** Gives a file new content and an old date, as moving another file into its place does. */
  function replace(name: string, text: string) {
    folder.write(name, text);
    utimesSync(folder.path(name), 1e9, 1e9);
  }

  await expectToRedo(STEPS);
  await expectToRedo([], ['--shards=2', '--threads=2', '--retries=1']);

  // No site is found now, so the pages of single genes must go.
  const pages = () =>
    folder
      .list('phyloshift-results/genes')
      .filter((gene) => folder.has(`phyloshift-results/genes/${gene}/report.html`));
  expect(pages()).not.toEqual([]);
  flags = flags.map((flag) => flag.replace('--alpha=0.5', '--alpha=0.0000001'));
  await expectToRedo(from('fdr'));
  expect(pages()).toEqual([]);

  await expectToRedo(from('fit-site'), ['--shards=1']);

  replace(`${DATA}/matrix.dat`, matrix(5));
  await expectToRedo(from('fit-site'));

  replace(`${DATA}/traits.tsv`, traits('b5', 'b6'));
  await expectToRedo(from('label-tree'));

  replace(`${DATA}/genes/second.fasta`, alignment(4, 3, 1));
  await expectToRedo(STEPS);

  for (const name of ['package/package.json', 'package/oclif.manifest.json']) {
    folder.write(name, folder.read(name).replace(new RegExp(`("version": ?)"${VERSION}"`), '$1"99.0.0"'));
  }
  await expectToRedo(STEPS);
  expect(folder.json('phyloshift-results/scan.json').programVersion).toBe('99.0.0');
  expect(folder.read('phyloshift-results/genes/second/notes.txt')).toBe('mine');
});
