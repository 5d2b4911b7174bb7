// A small study whose every name and path would break, or run a command, if a shell or an engine interpreted it.

export const AWKWARD = 'it\'s "é" $HOME $(touch ran) `touch ran` ${launchDir} {x} *';
export const DATA = `-data ${AWKWARD}`;
export const OUTDIR = `-out ${AWKWARD}`;

const GROUPS = ['-old $1', "new's"];
const TIPS = ['a1', 'a2', 'a3', 'a4', 'a5', 'a6', 'b1', 'b2', 'b3', 'b4', 'b5', 'b6'];
const clade = (x: string) =>
  `(((${x}1:0.3,${x}2:0.2):0.1,(${x}3:0.4,${x}4:0.3):0.2):0.1,(${x}5:0.3,${x}6:0.5):0.2)`;
export const TREE = `(${clade('a')}:0.1,${clade('b')}:0.1);\n`;

/** A residue for each tip. The first column has a shift, and the last is conserved. */
const COLUMNS = ['KRKRRKDEEDDE', 'AATATAATAATA', 'LLLILLLLILIL', 'SSSSSSSNSNNS', 'MMMMMMMMMMMM'];
const CODONS: Record<string, string> = {
  ...{ K: 'AAA', R: 'CGT', D: 'GAT', E: 'GAA', A: 'GCT', T: 'ACT' },
  ...{ L: 'CTG', I: 'ATT', S: 'TCT', N: 'AAT', M: 'ATG' },
};

/** A codon alignment of these columns. */
export function alignment(...columns: number[]): string {
  return TIPS.map(
    (tip, i) => `>${tip}\n${columns.map((column) => CODONS[COLUMNS[column]![i]!]).join('')}\n`,
  ).join('');
}

/** A table that puts the b clade in the second group, but for these tips. */
export function traits(...except: string[]): string {
  const rows = TIPS.map(
    (tip) => `${tip}\tx\t${GROUPS[Number(tip.startsWith('b') && !except.includes(tip))]}\n`,
  );
  return `tip\tplace\thost $USER\n${rows.join('')}`;
}

/** A matrix in PAML's format, with one of several patterns. */
export function matrix(pattern: number): string {
  const rows = Array.from({ length: 19 }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => 1 + ((i + j) % pattern)),
  );
  return `${rows.map((row) => row.join(' ')).join('\n')}\n\n${'0.05 '.repeat(20)}\n`;
}

const cell = (text: string) => `"${text.replaceAll('"', '""')}"`;
export const sheet = (...rows: [gene: string, file: string][]) =>
  ['gene,alignment,tree', ...rows.map(([gene, file]) => `${cell(gene)},${cell(file)},tree.nwk`), ''].join(
    '\n',
  );

const GOOD_GENES: [string, string][] = [
  [AWKWARD, `genes/${AWKWARD}.fasta`],
  ['../../escaped', 'genes/second.fasta'],
  ['quiet', 'genes/quiet.fasta'],
];

export const STUDY = {
  [`${DATA}/genes/${AWKWARD}.fasta`]: alignment(0, 1, 2, 3, 4),
  [`${DATA}/genes/second.fasta`]: alignment(4, 0, 1),
  [`${DATA}/genes/quiet.fasta`]: alignment(1, 4),
  [`${DATA}/tree.nwk`]: TREE,
  [`${DATA}/traits.tsv`]: traits(),
  [`${DATA}/matrix.dat`]: matrix(3),
  [`${DATA}/good.csv`]: sheet(...GOOD_GENES),
  [`${DATA}/one-bad.csv`]: sheet(...GOOD_GENES, ['lost', 'genes/lost.fasta']),
};

export const GROUP_FLAGS = [
  `--groups=${GROUPS.join()}`,
  `--traits=${DATA}/traits.tsv`,
  '--trait-column=host $USER',
];
export const FIT_FLAGS = [`--matrix=${DATA}/matrix.dat`, '--bootstrap=19', '--seed=0', '--alpha=0.5'];
