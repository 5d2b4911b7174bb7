import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/package.js';
import { GENES_HEADER, SITES_HEADER } from '../../src/report/tables.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { codeIn, terminal } from '../support/shell.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(packagePath('docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(packagePath(page), 'utf8');

test.each(PAGES)('every link of %s within the project leads somewhere', (page) => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? `${dirname(page)}/${file}` : page;
      return !existsSync(packagePath(target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each([
  ['results.csv', SITES_HEADER],
  ['genes.csv', GENES_HEADER],
])('the page on outputs has a row for every column of %s', (name, header) => {
  const section = read('docs/outputs.md')
    .split('\n## ')
    .find((text) => text.startsWith(name));
  expect([...section.matchAll(/^\| `(\w+)` /gm)].map(([, column]) => column).join()).toBe(header.trim());
});

test('the command in examples/README.md makes the example', () => {
  const folder = terminal();
  folder.type(`rm -r examples; ${codeIn('examples/README.md', 'sh')[0]}`);
  for (const name of ['alignment.fasta', 'tree.nwk', 'truth.csv']) {
    expect(folder.read(`examples/${name}`) === read(`examples/${name}`), name).toBe(true);
  }
});

test("the library's example prints the sites that run finds", () => {
  const folder = terminal();
  mkdirSync(folder.path('node_modules'));
  symlinkSync(packagePath(), folder.path('node_modules/phyloshift'));
  folder.write('example.mjs', codeIn('docs/library.md', 'js')[0]);
  const { stdout } = folder.type('node example.mjs');
  folder.ok(
    'run --alignment examples/alignment.fasta --tree examples/tree.nwk --groups Old,New --outdir out',
  );
  const found = folder.json('out/results.json').sites.filter((site) => site.significant);
  expect(stdout).toBe(found.map(({ site, q }) => `${site} ${q}`).join('\n'));
  expect(folder.read('results.json') === folder.read('out/results.json')).toBe(true);
});

test('the recipe for power gives rates, here from a small trial', () => {
  const script = codeIn('docs/simulation.md', 'sh', 'What can my tree detect?').join('');
  const { stdout } = terminal().type(script.replace('--sites 1000', '--sites 30').replace('999', '19'));
  expect(stdout).toMatch(
    /^power [\d.]+ \(\d of 3\)\nfalse positives at p <= 0.05: [\d.]+ \(\d of 2\d\)\nobserved FDR/,
  );
});

describeWithSharedData('the tutorial', () => {
  test('runs, and prints what it shows', () => {
    const folder = terminal();
    for (const name of ['H1.faa', 'H1.tree']) cpSync(sharedData('influenza', name), folder.path(name));
    // The first block downloads the data, and the bootstrap of every site is left to the benchmark.
    const blocks = codeIn('docs/tutorial.md', 'sh').slice(1);
    const { stderr } = folder.type(blocks.filter((block) => !block.includes('--bootstrap 999')).join(''));
    for (const shown of codeIn('docs/tutorial.md', 'text')) expect(stderr).toContain(shown.trimEnd());
    expect(folder.has('H1/site-204.svg')).toBe(true);
  });
});
