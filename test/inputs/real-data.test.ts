import { gzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import type { Labelled } from '../../src/documents/types.js';
import { parseAlignment, parseTree } from '../../src/formats/recognise.js';
import { decodeText } from '../../src/formats/text.js';
import { findShifts } from '../../src/phylo/shifts.js';
import { tipsOf } from '../../src/phylo/tree.js';
import { exportTree } from '../../src/report/export-tree.js';
import { labelBareTree, labelTree, type LabelOptions } from '../../src/steps/label-tree.js';
import { validate } from '../../src/steps/validate.js';
import { describeWithSharedData } from '../support/shared-data.js';
import { distances, file, refusal, shared, validateTexts } from './support.js';
import {
  ALIGNMENT_WRITERS,
  backTranslate,
  beastNexus,
  newick,
  nexml,
  phyloXml,
  STRICT_WRITERS,
  type Row,
} from './writers.js';

const HOSTS = { groups: ['Av', 'Hu'] };

describeWithSharedData("other projects' files", () => {
  it('reads each as expected.tsv lists it', () => {
    const listed = shared('formats', 'expected.tsv').text.trim().split('\n').slice(1);
    expect(listed.length).toBeGreaterThan(20);
    for (const [path, size, columns, length, first] of listed.map((row) => row.split('\t'))) {
      const input = shared('formats', path!);
      let names: string[];
      if (columns) {
        const { records } = parseAlignment(input);
        names = records.map(({ name }) => name);
        expect(new Set(records.map(({ sequence }) => sequence.length)), path).toEqual(
          new Set([Number(columns)]),
        );
      } else {
        const { nodes } = parseTree(input);
        names = tipsOf(nodes).map((tip) => nodes[tip]!.name!);
        const total = nodes.reduce((sum, node) => sum + (node.length ?? 0), 0);
        if (length) expect(Number(total.toPrecision(6)), path).toBe(length === 'none' ? 0 : Number(length));
      }
      expect(names, path).toHaveLength(Number(size));
      if (first) expect(names[0], path).toBe(first);
    }
  });

  it.each([
    [
      'protein.fasta',
      [
        'protein.relaxed.phylip',
        'protein.basic.nexus',
        'protein.interleaved.nexus',
        'protein.matchchar.nexus',
      ],
    ],
    ['interlaced.phy', ['sequential.phy']],
  ])('finds the alignment of %s in its other forms', (first, others) => {
    const read = (name: string) =>
      parseAlignment(shared('formats', 'alignments', name)).records.map((row) => [
        row.name,
        row.sequence.toUpperCase(),
      ]);
    for (const other of others) expect(read(other), other).toEqual(read(first));
  });

  it('names the repeated tips of test.nhx', () => {
    expect(refusal(() => labelBareTree(shared('formats', 'trees', 'test.nhx')))).toMatch(
      /ADH2 is a duplicate[^]*ADH1 is a duplicate/,
    );
  });

  it("labels PAML's codons and clade marks", () => {
    const alignment = shared('formats', 'alignments', 'ATPalpha1.pml');
    const labelled = labelTree(
      validate({ alignment, tree: shared('formats', 'trees', 'ATPalpha1.paml-marks.txt') }),
    );
    expect(labelled.groups).toEqual(['background', '#1']);
    expect(findShifts(labelled.tree).map(({ tips }) => tips)).toEqual([6, 2, 2, 3]);
    expect(labelled.sequences.some((sequence) => sequence.includes('GEHGRSDSYRVATV'))).toBe(true);
  });

  it('takes the tree and its tags from inside an alignment', () => {
    const opsin = labelTree(
      validate({ alignment: shared('formats', 'alignments', 'opsin-codons-with-tree.nex') }),
    );
    expect(opsin.groups).toEqual(expect.arrayContaining(['R', 'T']));
    expect(opsin.sequences[0]).toHaveLength(286);
    expect(findShifts(opsin.tree)).toHaveLength(7);

    const m2 = validate({ alignment: shared('formats', 'alignments', 'M2-with-tree.fna') });
    expect(labelTree(m2).groups).toEqual(['background', 'FG']);
    expect(labelTree(m2, HOSTS).settings.groupSource).toBe('prefixes');
  });
});

describeWithSharedData('H2 in another form', () => {
  let h2: Labelled;
  let rows: Row[];
  let tree: string;
  beforeAll(() => {
    tree = shared('influenza', 'H2.tree').text;
    const alignment = shared('influenza', 'H2.faa');
    rows = parseAlignment(alignment).records;
    h2 = labelTree(validateTexts(alignment.text, tree), HOSTS);
  });
  const asFasta = (records = rows) => ALIGNMENT_WRITERS.FASTA!(records);
  /** The digest covers the groups, the tree and the sequences, which are all that a fit reads. */
  const expectH2 = (alignment: string, treeText: string | undefined, options: LabelOptions = HOSTS) => {
    const { groups, tree, sequences, inputDigest, warnings } = labelTree(
      validateTexts(alignment, treeText),
      options,
    );
    expect({ groups, tree, sequences, inputDigest, warnings }).toEqual({
      groups: h2.groups,
      tree: h2.tree,
      sequences: h2.sequences,
      inputDigest: h2.inputDigest,
      warnings: [],
    });
  };

  it.each(Object.keys(ALIGNMENT_WRITERS))('is the same as %s', (form) =>
    expectH2(ALIGNMENT_WRITERS[form]!(rows), tree),
  );

  it.each(Object.keys(STRICT_WRITERS))('is the same as %s', (form) => {
    const shorten = (text: string) => text.replace(/(Av|Hu)_HA_(\w{8})_H2N\d/g, '$1$2');
    const alignment = STRICT_WRITERS[form]!(rows.map((row) => ({ ...row, name: shorten(row.name) })));
    const labelled = labelTree(validateTexts(alignment, shorten(tree)), HOSTS);
    expect(labelled.sequences).toEqual(h2.sequences);
    expect(JSON.stringify(labelled.tree)).toBe(shorten(JSON.stringify(h2.tree)));
  });

  it('is the same as codons with a final stop', () =>
    expectH2(asFasta(rows.map((row) => ({ ...row, sequence: `${backTranslate(row.sequence)}UAA` }))), tree));

  it('is the same with its rows in another order, and descriptions', () =>
    expectH2(
      asFasta(rows.toReversed().map((row) => ({ ...row, name: `${row.name} haemagglutinin (HA)` }))),
      tree,
    ));

  it('is the same with spaces for underscores in either file', () => {
    expectH2(asFasta().replaceAll('_', ' '), tree);
    expectH2(
      asFasta(),
      tree.replace(/\w+_H2N\d/g, (name) => `'${name.replaceAll('_', ' ')}'`),
    );
  });

  it('is the same with the tree inside the alignment', () => {
    expectH2(asFasta() + tree, undefined);
    expectH2(`${ALIGNMENT_WRITERS.NEXUS!(rows)}begin trees; tree one = ${tree} end;`, undefined);
  });

  it.each<[string, (text: string) => Buffer]>([
    ['gzip', (text) => gzipSync(text)],
    ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ])('is the same in %s', (_, encode) =>
    expectH2(decodeText(encode(asFasta()), 'a'), decodeText(encode(tree), 't')),
  );

  it.each<[string, () => string, LabelOptions?]>([
    [
      'support values and exponents',
      () =>
        newick(h2.tree, ({ name, length }) => `${name ?? '95.1/100'}[x]:${length.toExponential()}`).slice(
          0,
          -1,
        ),
    ],
    ['a BEAST tree', () => beastNexus(h2.tree)],
    ['phyloXML', () => phyloXml(h2.tree)],
    ['NeXML', () => nexml(h2.tree)],
    [
      "HyPhy's tags",
      () => newick(h2.tree, ({ name = '', length, group }) => `${name}${group ? '{Hu}' : ''}:${length}`),
    ],
    [
      'NHX tags',
      () =>
        newick(
          h2.tree,
          ({ name = '', length, group }) => `${name}:${length}[&&NHX:B=90:host=${h2.groups[group]}]`,
        ),
      {},
    ],
    ['BEAST tags', () => beastNexus(h2.tree, ({ group }) => `,host="${h2.groups[group]}"`), {}],
    ['a Newick export', () => exportTree(h2, 'newick'), {}],
    ['a NEXUS export', () => exportTree(h2, 'nexus'), {}],
    ['a phyloXML export', () => exportTree(h2, 'phyloxml'), {}],
  ])('is the same with %s', (_, write, options) => expectH2(asFasta(), write(), options));

  it("is the same with PAML's marks", () => {
    const marked = (mark: (node: Labelled['tree'][number]) => string) =>
      labelTree(
        validateTexts(
          asFasta(),
          newick(h2.tree, (node) => `${node.name ?? ''}:${node.length}${mark(node)}`),
        ),
      ).tree;
    expect(marked(({ group }) => (group ? ' #1' : ''))).toEqual(h2.tree);
    expect(marked(({ group, parent }) => (group && parent === 0 ? ' $1' : ''))).toEqual(h2.tree);
  });

  it('is the same with a table of traits', () => {
    const table = rows.map(({ name }, i) => `${i}; ${name} ;${name.slice(0, 2)};\n`).join(';;;\n');
    const traits = file(`Hosts of H2, 2009;;;\n\nno;strain;host;notes\n${table}`);
    expectH2(asFasta(), tree.replace(/\)\s*(Av|Hu)/g, ')'), { traits });
  });
});

describeWithSharedData('published trees', () => {
  it.each(['H1', 'H2', 'M2', 'NP', 'PB2'])('%s gets its inner labels back', (gene) => {
    const published = shared('influenza', `${gene}.tree`);
    const stripped = file(published.text.replace(/\)\s*(Av|Hu)/g, ')'));
    const labels = parseTree(published).nodes.map(({ name }) => name?.slice(0, 2) ?? 'Av');
    expect(parseTree(stripped).nodes.filter(({ name }) => name?.length === 2)).toEqual([]);
    for (const labelling of ['parsimony', 'clades'] as const) {
      const { groups, tree } = labelBareTree(stripped, { ...HOSTS, labelling });
      expect(tree.map(({ group }) => groups[group])).toEqual(labels);
      expect(tree).toEqual(labelBareTree(published, HOSTS).tree);
    }
  });

  it('NP names its stray sequence, and runs with --prune', () => {
    const input = { alignment: shared('influenza', 'NP.faa'), tree: shared('influenza', 'NP.tree') };
    expect(refusal(() => validate(input))).toMatch(
      /NP.faa is not a tip of NP.tree: Av_NP_ABB88260_H3N2\n.*--prune to analyse the 429/,
    );
    expect(validate(input, { prune: true }).sequences).toHaveLength(429);
  });

  it('PEPC has the same C4 tips by its table and by its tags', () => {
    const byTable = labelBareTree(shared('pepc', 'pepc.nwk'), {
      traits: shared('pepc', 'traits.tsv'),
      outgroup: ['Chrysithr'],
    });
    const byTags = labelBareTree(shared('pepc', 'pepc.tagged.nwk'));
    const c4 = ({ tree }: typeof byTags) =>
      tree.flatMap(({ name, group }) => (group === 1 && name) || []).sort();
    expect(c4(byTable)).toHaveLength(23);
    expect(c4(byTags)).toEqual(c4(byTable));
    expect(distances(byTable.tree)['Ele.bald Cladium']).toBeCloseTo(
      distances(byTags.tree)['Ele.bald Cladium']!,
      7,
    );
  });
});
