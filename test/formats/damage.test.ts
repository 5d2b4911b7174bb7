import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serialise } from '../../src/documents/check.js';
import { InputError } from '../../src/errors.js';
import { parseSampleSheet } from '../../src/formats/samplesheet.js';
import { exportTree } from '../../src/report/export-tree.js';
import { labelTree, type LabelOptions } from '../../src/steps/label-tree.js';
import { file, label, validateTexts } from '../inputs/support.js';
import { ALIGNMENT_WRITERS, beastNexus, newick, nexml, phyloXml, STRICT_WRITERS } from '../inputs/writers.js';

const groups = ['A', 'B'];
const labelled = label('((A1,A2),(A3,(B1,B2)));', { groups });
const rows = ['A1', 'A2', 'A3', 'B1', 'B2'].map((name) => ({ name, sequence: 'MEKL-W'.repeat(11) }));
const ALIGNMENT = ALIGNMENT_WRITERS.FASTA!(rows);
const TREES = {
  Newick: exportTree(labelled, 'newick'),
  tags: newick(labelled.tree, ({ name = '', group }) => `${name}${group ? '{B}' : ' #0'}:1`),
  NEXUS: beastNexus(labelled.tree, ({ group }) => `,host="${groups[group]}"`),
  'exported NEXUS': exportTree(labelled, 'nexus'),
  phyloXML: phyloXml(labelled.tree),
  'exported phyloXML': exportTree(labelled, 'phyloxml'),
  NeXML: nexml(labelled.tree),
};

/** The text with a few pieces cut out, repeated or put in. */
function damaged(text: string) {
  const insert = fc.constantFrom('', ...`()[]{}<>'",;:=#$&-.*/|0 \t\néß`, '1e999', '__proto__', '\n\n', '//');
  const edit = fc.record({
    at: fc.nat(text.length),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 9, -9, 1e4),
    insert,
  });
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((so, { at, cut, insert }) => so.slice(0, at) + insert + so.slice(at + cut), text),
    );
}

function expectNoCrash(text: string, use: (text: string) => unknown) {
  use(text);
  let refused = 0;
  const property = fc.property(damaged(text), (input) => {
    try {
      use(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined(?! entity)|NaN/);
      refused++;
    }
  });
  fc.assert(property, { numRuns: Number(process.env.DAMAGE_RUNS ?? 300) });
  expect(refused).toBeGreaterThan(0);
}

/** Both documents must pass their schemas. */
function analyse(alignment: string, tree: string, options: LabelOptions) {
  const dataset = validateTexts(alignment, tree, { prune: true });
  serialise(dataset);
  serialise(labelTree(dataset, options));
}

describe('damage gives a sound document or an input error', () => {
  it.each(Object.entries({ ...ALIGNMENT_WRITERS, ...STRICT_WRITERS }))('in %s', (_, write) => {
    expectNoCrash(write(rows), (text) => analyse(text, TREES.Newick, { groups }));
  });

  it.each(Object.entries(TREES))('in a tree in %s', (form, tree) => {
    expectNoCrash(tree, (text) => analyse(ALIGNMENT, text, { groups, midpoint: true }));
    if (!/^(phylo|Ne)XML/.test(form))
      expectNoCrash(tree, (text) => analyse(ALIGNMENT, text, { outgroup: ['A1'] }));
  });

  it('in a table of traits', () => {
    const table = `Title\n"id","host"\n${rows.map(({ name }) => `${name},"${name[0]}"\n`).join('')}`;
    expectNoCrash(table, (text) => analyse(ALIGNMENT, TREES.Newick, { traits: file(text) }));
  });

  it('in a sample sheet', () => {
    expectNoCrash('gene,alignment,tree\na,a.fa,"a.nwk"\nb,b.fa,b.nwk\n', (text) =>
      parseSampleSheet(file(text)),
    );
  });
});
