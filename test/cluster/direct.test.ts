// The workflows without `phyloshift workflow`: from the installed package, as a copy, and inside a user's pipeline.
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/package.js';
import { codeUnder, commandsUnder, ONE_GENE, pageFiles } from '../workflow/doc-blocks.js';
import { installPackage, pathWithPhyloshift } from '../workflow/installed.js';
import { alignment, TREE } from '../workflow/study.js';
import { ENGINES, NEXTFLOW, SNAKEMAKES, type Engine } from './support/cluster.js';
import { project, succeeds } from './support/project.js';

const STRICT = { env: { NXF_SYNTAX_PARSER: 'v2' } };

/** The engine's own arguments for running the workflows in a folder with these settings. */
function direct({ name }: Engine, workflows: string, settings: Record<string, string>): string[] {
  const entries = Object.entries(settings);
  const home = `${workflows}/${name}`;
  return name === 'nextflow'
    ? ['run', home, '-profile', 'local', ...entries.flatMap(([key, value]) => [`--${key}`, value])]
    : [
        '-s',
        `${home}/workflow/Snakefile`,
        '--profile',
        `${home}/profiles/local`,
        '--config',
        ...entries.map((entry) => entry.join('=')),
      ];
}

describe('linters', () => {
  test('nextflow lint finds nothing', async () => {
    const printed = await succeeds(
      project(NEXTFLOW).start('nextflow', ['lint', packagePath('workflows', 'nextflow')]),
    );
    expect(printed).toMatch(/\d+ files had no errors/);
    expect(printed).not.toMatch(/warn/i);
  });

  test.for(SNAKEMAKES)('$title --lint finds nothing', async (engine) => {
    for (const input of ['alignment', 'samplesheet']) {
      const args = ['--lint', ...direct(engine, packagePath('workflows'), { [input]: 'file' })];
      expect(await succeeds(project(engine).start('snakemake', args))).toContain('in a good condition');
    }
  });
});

test.for(ENGINES)(
  "$title scans a folder from the installed package, with that package's phyloshift",
  async (engine) => {
    const folder = project(engine, {
      'in/one.fasta': alignment(0, 1),
      'in/two.fasta': alignment(2, 3),
      'species.nwk': TREE,
    });
    const bin = installPackage(folder.path('node_modules/phyloshift'));
    const settings = {
      alignment: 'in',
      tree: 'species.nwk',
      groups: 'a,b',
      midpoint: 'True',
      shards: '2',
      outdir: 'out',
    };
    await succeeds(
      folder.start(
        engine.name,
        direct(engine, folder.path('node_modules/phyloshift/workflows'), settings),
        STRICT,
      ),
    );
    expect(new Set(folder.jobs().map(({ program }) => program))).toEqual(new Set([bin]));
    await folder.expectBytesOfRun('out', [
      '--alignment=in',
      '--tree=species.nwk',
      '--groups=a,b',
      '--midpoint',
    ]);
  },
);

test.for(ENGINES)('$title refuses a wrong setting before any job', async (engine) => {
  const folder = project(engine, pageFiles());
  const wrong = {
    bootstraps: '100',
    shards: '0',
    method: 'bonferroni',
    partition: 'a;b',
    samplesheet: 'genes.csv',
  };
  for (const [name, value] of Object.entries(wrong)) {
    const args = direct(engine, packagePath('workflows'), { alignment: 'alignment.fasta', [name]: value });
    const { exitCode, all } = await folder.start(engine.name, args);
    expect(exitCode, all).toBe(1);
    expect(all).toMatch(new RegExp(`(--|'|or )${name}`));
    expect(folder.jobs()).toEqual([]);
  }
});

test.for(ENGINES)("$title never replaces a user's input with its results", async (engine) => {
  const edited = `${TREE}\n`;
  const folder = project(engine, { 'genes.csv': 'mine', 'gene.fasta': alignment(0), 'labelled.nwk': edited });
  const start = (settings: Record<string, string>) =>
    folder.start(
      engine.name,
      direct(engine, packagePath('workflows'), { ...settings, groups: 'a,b', shards: '1', outdir: '.' }),
    );

  const { exitCode, all } = await start({ samplesheet: 'genes.csv' });
  expect(all).toContain('genes.csv is an input, and the results would replace it.');
  expect(exitCode).toBe(1);

  await succeeds(start({ alignment: 'gene.fasta', tree: 'labelled.nwk' }));
  expect(folder.has('results.csv')).toBe(true);
  expect(folder.read('labelled.nwk')).toBe(edited);
  expect(folder.read('genes.csv')).toBe('mine');
});

test("Nextflow shows a step's complaint about the input, and does not retry it", async () => {
  const folder = project(NEXTFLOW, pageFiles());
  const settings = { alignment: 'alignment.fasta', tree: 'tree.nwk', groups: 'Old,Missing' };
  const { exitCode, all } = await folder.start(
    'nextflow',
    direct(NEXTFLOW, packagePath('workflows'), settings),
  );
  expect(exitCode).toBe(1);
  expect(all).toMatch(/Error: /);
  expect(folder.steps()).toEqual(['label-tree', 'validate']);
});

test("Nextflow's test profile analyses the example, in the package and in a copy", async () => {
  const folder = project(NEXTFLOW, pageFiles());
  folder.ok('workflow --engine nextflow --copy-to copy');
  const env = { PATH: pathWithPhyloshift(NEXTFLOW.env.PATH) };
  for (const [outdir, workflow] of Object.entries({
    packaged: packagePath('workflows/nextflow'),
    copied: './copy',
  })) {
    await succeeds(
      folder.start('nextflow', ['run', workflow, '-profile', 'test', '--outdir', outdir], { env }),
    );
    await folder.expectBytesOfRun(outdir, ONE_GENE);
  }
});

test('every Nextflow module has a stub, which runs no step', async () => {
  const folder = project(NEXTFLOW);
  await succeeds(
    folder.start('nextflow', ['run', packagePath('workflows/nextflow'), '-profile', 'test', '-stub']),
  );
  expect(folder.jobs()).toEqual([]);
  expect(folder.read('phyloshift-results/report.html')).toBe('');
});

describe('the pipelines of docs/pipelines.md', () => {
  async function follow(engine: Engine, heading: string, file: string, language: string) {
    const folder = project(engine, { ...pageFiles(), [file]: codeUnder(heading, language)[0]! });
    const env = { PATH: pathWithPhyloshift(engine.env.PATH) };
    const again = () => succeeds(folder.start(engine.name, ['--cores=1'], { env }));
    await succeeds(folder.start('bash', commandsUnder(heading), { env }));
    return { folder, again };
  }

  test('include the subworkflow and a module in Nextflow', async () => {
    const { folder } = await follow(NEXTFLOW, 'In Nextflow', 'main.nf', 'groovy');
    folder.ok(['run', ...ONE_GENE, '--method=holm']);
    expect(folder.read('holm.csv')).toBe(folder.read('phyloshift-results/results.csv'));
  });

  test.for(SNAKEMAKES)('include the rules in $title', async (engine) => {
    const { folder, again } = await follow(engine, 'In Snakemake', 'Snakefile', 'python');
    folder.ok(['run', ...ONE_GENE, '--gene=example']);
    expect(folder.read('table.csv')).toBe(folder.read('phyloshift-results/results.csv'));
    expect(await again()).toContain('Nothing to be done');
  });
});
