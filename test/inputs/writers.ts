// Writes data as other programs do, without the code under test.
import { childrenOf, type LabelledTree } from '../../src/phylo/tree.js';

export interface Row {
  name: string;
  sequence: string;
}

const pieces = (text: string, width: number) => text.match(new RegExp(`.{1,${width}}`, 'g'))!;
const inTens = (text: string) => pieces(text, 10).join(' ');
const counts = (rows: Row[]) => ` ${rows.length} ${rows[0]!.sequence.length}\n`;
const lines = (rows: Row[], line: (row: Row, i: number) => string) =>
  rows.map((row, i) => `${line(row, i)}\n`).join('');

function blocks(rows: Row[], line: (name: string, piece: string, block: number) => string, after = '\n') {
  return pieces(rows[0]!.sequence, 60)
    .map(
      (_, b) =>
        lines(rows, ({ name, sequence }) => line(name, sequence.slice(60 * b, 60 * b + 60), b)) + after,
    )
    .join('');
}

const withDots = (rows: Row[]) =>
  rows.map(({ name, sequence }, i) => ({
    name,
    sequence:
      i === 0
        ? sequence
        : sequence.replace(/[A-Z]/g, (letter, at) => (letter === rows[0]!.sequence[at] ? '.' : letter)),
  }));

const nexus = (rows: Row[], format: string, matrix: string) =>
  `#NEXUS\n[made by; a 'test]\nbegin data;\ndimensions ntax=${rows.length} nchar = ${rows[0]!.sequence.length};\n` +
  `format gap=- missing=? ${format};\nmatrix\n${matrix};\nend;\n`;

export const ALIGNMENT_WRITERS: Record<string, (rows: Row[]) => string> = {
  FASTA: (rows) => lines(rows, ({ name, sequence }) => `>${name}\n${pieces(sequence, 70).join('\n')}`),
  'FASTA in lower case': (rows) =>
    lines(rows, ({ name, sequence }) => `>${name}\n${sequence.toLowerCase()}\n`),
  'relaxed PHYLIP': (rows) => counts(rows) + lines(rows, ({ name, sequence }) => `${name} ${sequence}`),
  'relaxed PHYLIP, interleaved': (rows) =>
    counts(rows) + blocks(rows, (name, piece, b) => `${b ? '' : name} ${inTens(piece)}`),
  'relaxed PHYLIP, interleaved without blank lines': (rows) =>
    counts(rows) + blocks(rows, (name, piece, b) => `${b ? '' : `${name} `}${piece}`, ''),
  PAML: (rows) =>
    counts(rows) + lines(rows, ({ name, sequence }) => `\n${name}\n${pieces(sequence, 60).join('\n')}`),
  'PAML with dots': (rows) =>
    counts(rows) + lines(withDots(rows), ({ name, sequence }) => `${name}  ${inTens(sequence)}`),
  NEXUS: (rows) =>
    nexus(
      rows,
      '',
      lines(rows, ({ name, sequence }, i) => `'${name}' [${i}] ${pieces(sequence, 80).join('\n')}`),
    ),
  'NEXUS, interleaved with matchchar': (rows) =>
    nexus(
      rows,
      'interleave matchchar=.',
      blocks(withDots(rows), (name, piece) => `${name} ${inTens(piece)} [60]`),
    ),
  Clustal: (rows) =>
    `CLUSTAL W (1.83) multiple sequence alignment\n\n${blocks(rows, (name, piece, b) => `${name}   ${piece} ${60 * b + 60}`, '      *: .*\n\n')}`,
  Stockholm: (rows) =>
    `# STOCKHOLM 1.0\n#=GF ID x\n\n${blocks(rows, (name, piece) => `${name} ${piece.replaceAll('-', '.')}`, '#=GC RF xxx\n\n')}//\n`,
};

/** For names of at most ten characters. */
export const STRICT_WRITERS: Record<string, (rows: Row[]) => string> = {
  'strict PHYLIP': (rows) =>
    counts(rows) + lines(rows, ({ name, sequence }) => name.padEnd(10) + pieces(sequence, 50).join('\n')),
  'strict PHYLIP, interleaved': (rows) =>
    counts(rows) + blocks(rows, (name, piece, b) => (b ? '' : name).padEnd(10) + inTens(piece)),
};

const CODONS =
  'A GCU R AGA N AAU D GAC C UGU Q CAA E GAG G GGC H CAU I AUA L UUG K AAA M AUG F UUC P CCG S AGU T ACA W UGG Y UAC V GUG - ---';
const CODON_OF = new Map(CODONS.match(/\S \S{3}/g)!.map((pair) => [pair[0], pair.slice(2)]));
export const backTranslate = (protein: string) =>
  protein.replace(/./g, (letter) => CODON_OF.get(letter) ?? 'ANN');

/** Recursive, for small trees. `describe` gives what follows a tip or a closing bracket. */
export function newick(tree: LabelledTree, describe: (node: LabelledTree[number], index: number) => string) {
  const children = childrenOf(tree);
  const write = (node: number): string =>
    (children[node]!.length > 0 ? `(${children[node]!.map(write).join(',')})` : '') +
    (node > 0 ? describe(tree[node]!, node) : '');
  return `${write(0)};`;
}

export function phyloXml(tree: LabelledTree) {
  const children = childrenOf(tree);
  const write = (node: number): string => {
    const { name, length } = tree[node]!;
    const content = name
      ? `<taxonomy><code>${name}</code></taxonomy>`
      : '<confidence type="bootstrap">95</confidence>';
    return `<clade branch_length="${length}">${content}\n${children[node]!.map(write).join('')}</clade>`;
  };
  return `<?xml version="1.0"?>\n<phyloxml xmlns="http://www.phyloxml.org"><phylogeny>${write(0)}</phylogeny></phyloxml>`;
}

export function nexml(tree: LabelledTree) {
  const otus = tree.map(({ name }, i) => (name ? `<otu id="o${i}" label="${name}"/>` : ''));
  const nodes = tree.map(({ name }, i) => `<node id="n${i}" ${name ? `otu="o${i}"` : ''}/>\n`).reverse();
  const edges = tree.map(({ parent, length }, i) =>
    i ? `<edge id="e${i}" source="n${parent}" target="n${i}" length="${length}"/>\n` : '',
  );
  return `<nex:nexml xmlns:nex="http://www.nexml.org/2009"><otus>${otus.join('')}</otus><trees><tree id="t">${nodes.join('')}${edges.join('')}</tree></trees></nex:nexml>`;
}

export function beastNexus(tree: LabelledTree, attribute: (node: LabelledTree[number]) => string = () => '') {
  const translation = tree.flatMap(({ name }, i) => (name ? `${i} '${name}'` : []));
  const text = newick(
    tree,
    (node, i) =>
      `${node.name ? i : ''}[&height_range={0.1,2.5},posterior=1.0${attribute(node)}]:${node.length}`,
  );
  return `#NEXUS\nBegin trees;\nTranslate\n${translation.join(',\n')}\n;\ntree TREE1 [&lnP=-1.5] = [&R] ${text}\nEnd;\n`;
}
