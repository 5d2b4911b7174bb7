// test/fixtures/<format version>/ holds a file of every kind as a release wrote it. Never change or remove one.
import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openGenes } from '../../src/documents/bundle.js';
import { SCHEMAS } from '../../src/documents/schemas/all.js';
import { FORMAT_VERSION } from '../../src/documents/types.js';
import { readDocument } from '../../src/index.js';
import { packagePath } from '../../src/package.js';
import { scratch } from '../support/cli.js';

const fixture = (...parts: string[]) => packagePath('test', 'fixtures', ...parts);
const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, i) => `${i + 1}`);

describe.each(VERSIONS)('files of format %s', (version) => {
  const folder = scratch();
  cpSync(fixture(version), folder.path(), { recursive: true });

  test.each(Object.keys(SCHEMAS).filter((kind) => kind !== 'bundle'))('a %s file opens whole', (kind) => {
    const path = fixture(version, `${kind}.json`);
    const { formatVersion, ...stored } = JSON.parse(readFileSync(path, 'utf8'));
    expect(formatVersion).toBe(Number(version));
    expect(readDocument(path, kind)).toMatchObject(stored);
  });

  test.each(['dataset', 'labelled', 'fits', 'merged'] as const)(
    'a bundle of %s files opens whole',
    (kind) => {
      const { genes } = openGenes(fixture(version, `${kind}.jsonl`), kind);
      const opened = genes.map((gene) => (gene.status === 'failed' ? gene.status : gene.load().kind));
      expect(opened.sort()).toEqual([kind, 'failed'].sort());
    },
  );

  test.each([
    'label-tree dataset.json --groups Old,New --output next/labelled.json',
    'fit-site labelled.json --output next/fits.json',
    'merge fits.json --output next/merged.json',
    'fdr merged.json --output next/results.json',
    'report results.json --output next/report.html',
    'fdr merged.jsonl --output next-scan/scan.json',
    'report scan.json --output next-scan/report.html',
  ])('the next step takes them: %s', (command) => {
    expect(folder.run(command)).toMatchObject({ status: 0 });
    expect(folder.has(command.split(' ').at(-1)!)).toBe(true);
  });
});
