import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { openGenes, writeBundle } from '../../src/documents/bundle.js';
import { fdr, fitSite, InputError, merge, readDocument, writeDocument } from '../../src/index.js';
import { packagePath } from '../../src/package.js';
import { scratch } from '../support/cli.js';
import { simulatedGene } from '../support/data.js';

const folder = scratch();
const labelled = simulatedGene({ tips: 10, sites: 6 });
let text: string;

beforeAll(async () => {
  writeDocument(folder.path('fits.json'), await fitSite(labelled));
  text = folder.read('fits.json');
});

function reading(content: string) {
  folder.write('given.json', content);
  return () => readDocument(folder.path('given.json'), 'fits');
}

function edited(edit) {
  const fits = JSON.parse(text);
  edit(
    fits,
    fits.sites.find(({ status }) => status === 'tested'),
  );
  return JSON.stringify(fits);
}

describe('a file between steps', () => {
  test('reads back as it was written, and also after a pretty-printer', () => {
    expect(reading(`\uFEFF${JSON.stringify(JSON.parse(text), null, 2)}`)()).toEqual(JSON.parse(text));
  });

  test.each([
    ['empty', () => '', /is empty/],
    ['not JSON', () => '>Old_1\nMK\n', /not a phyloshift file: it is not JSON/],
    ["another program's", () => '{"name":"x"}', /not a phyloshift file: it names no known kind/],
    [
      'of the wrong kind',
      () => JSON.stringify(labelled),
      /it is a labelled file, and this step reads a fits file/,
    ],
    ['from a newer format', () => edited((fits) => (fits.formatVersion = 99)), /newer format \(version 99\)/],
    ['mistyped', () => text.replace('"gene":', '"gene"'), /is damaged/],
    ['lacking a key', () => edited((fits) => delete fits.groups), /not a valid fits file.*groups/],
    ['with a p of 7', () => edited((_, site) => (site.pChi2 = 7)), /sites\/\d+\/pChi2 must be <= 1/],
    ['with a site past the last', () => edited((_, site) => (site.site = 999)), /not a valid fits file.*999/],
    ['with a node under itself', () => edited((fits) => (fits.tree[3].parent = 3)), /not a valid fits file/],
    ['with a short column', () => edited((_, site) => (site.column = 'K')), /not a valid fits file/],
  ])('that is %s is refused as such', (_, content, message) => {
    expect(reading(content())).toThrow(InputError);
    expect(reading(content())).toThrow(message);
  });

  test('that is cut short anywhere is refused as such', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: text.length - 2 }), (length) => {
        expect(reading(text.slice(0, length))).toThrow(/is cut short/);
      }),
    );
  });

  test('is checked on writing too', () => {
    expect(() => writeDocument(folder.path('bad.json'), { ...labelled, groups: [] })).toThrow(
      /invalid labelled/,
    );
    expect(folder.has('bad.json')).toBe(false);
  });

  test('meets the published schema, which any validator can use', () => {
    const schema = JSON.parse(readFileSync(packagePath('schemas', 'results.schema.json'), 'utf8'));
    const isValid = new Ajv().compile(schema);
    const results = JSON.parse(JSON.stringify(fdr(merge([JSON.parse(text)]))));
    expect(isValid(results)).toBe(true);
    expect(isValid({ ...results, sites: [{}] })).toBe(false);
  });
});

describe('a bundle', () => {
  const genes = [labelled, { ...labelled, gene: 'β-globin' }];
  const failure = { gene: 'bad', status: 'failed', reason: 'It is bad.' } as const;

  beforeAll(async () => {
    await writeBundle(folder.path('all.jsonl'), { holds: 'labelled' }, (bundle) => {
      bundle.fail(failure);
      for (const gene of genes) bundle.add(gene);
    });
  });

  test('gives back each gene, and each failure', () => {
    const read = openGenes(folder.path('all.jsonl'), 'labelled').genes;
    expect(read.map((gene) => ('load' in gene ? gene.load() : gene))).toEqual([failure, ...genes]);
  });

  test('of the wrong kind is refused as such', () => {
    expect(() => openGenes(folder.path('all.jsonl'), 'merged')).toThrow(/it is a labelled file/);
  });

  test('that has lost its end is never taken for whole', () => {
    const whole = folder.read('all.jsonl');
    const lineEnds = [...whole.matchAll(/\n/g)].map(({ index }) => index + 1);
    for (const length of [lineEnds[0] + 40, lineEnds[1], lineEnds[1] + 5, whole.length - 9]) {
      folder.write('cut.jsonl', whole.slice(0, length));
      expect(() => openGenes(folder.path('cut.jsonl'), 'labelled')).toThrow(/cut short/);
    }
  });
});
