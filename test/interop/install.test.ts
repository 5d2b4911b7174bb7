// These take the latest commit, and fetch dependencies from npm's registry.
import { pathToFileURL } from 'node:url';
import { execaSync } from 'execa';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/package.js';
import { scratch } from '../support/cli.js';
import { codeIn } from '../support/shell.js';

const EXAMPLES = 'node_modules/phyloshift/examples';
const RUN = `run --alignment ${EXAMPLES}/alignment.fasta --tree ${EXAMPLES}/tree.nwk --groups Old New`;

function installedFrom(source: string) {
  const folder = scratch({ 'package.json': '{"type":"module"}' });
  const $ = execaSync({ cwd: folder.path() });
  $`npm install --no-audit --no-fund ${source}`;
  // A bootstrap on two threads needs the worker's file and its pool too.
  $`npx --no phyloshift ${RUN.split(' ')} --bootstrap 9 --threads 2`;
  return { ...folder, $ };
}

describe('a fresh clone', () => {
  const clone = scratch();
  const $ = execaSync({ cwd: clone.path() });

  test("runs the example with the README's command", () => {
    $`git clone --quiet ${packagePath()} .`;
    $`bash -ec ${codeIn('README.md', 'sh')[0]}`;
    expect(clone.read('phyloshift-results/report.html')).toContain('What was found');
    expect($`git status --porcelain`.stdout).toBe('');
  });

  test('packs a tarball that runs elsewhere, with a library that has types', () => {
    $`npm pack`;
    const folder = installedFrom(clone.path(clone.list().find((name) => name.endsWith('.tgz'))!));
    expect(folder.has('phyloshift-results/report.html')).toBe(true);

    folder.write('right.ts', codeIn('docs/library.md', 'js')[0]);
    folder.write('wrong.ts', "import { fdr } from 'phyloshift'; fdr('merged.json');");
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
    const typeCheck = (file: string) =>
      folder.$({
        reject: false,
      })`${packagePath('node_modules/.bin/tsc')} ${flags} --typeRoots ${packagePath('node_modules/@types')} ${file}`;
    expect(typeCheck('right.ts').stdout).toBe('');
    expect(typeCheck('wrong.ts').stdout).toMatch(/^wrong.ts.*not assignable/);
  });
});

test('installed from a git URL, run works', () => {
  const folder = installedFrom(`git+${pathToFileURL(packagePath()).href}`);
  expect(folder.has('phyloshift-results/report.html')).toBe(true);
});
