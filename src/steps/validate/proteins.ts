// From a checked alignment to amino acids: is it protein or codons, and where are its stops?
import { InputError } from '../../errors.js';
import type { ParsedAlignment, SequenceRecord } from '../../formats/parsed.js';
import { checkGeneticCode, translate } from '../../phylo/genetic-codes.js';
import { count, listOf, withCommas } from '../../words.js';

export type SequenceType = 'protein' | 'codon';

export interface SequenceOptions {
  /** Settles whether the alignment is protein or codons. */
  sequenceType?: SequenceType;
  /** The number of an NCBI translation table. */
  geneticCode?: number;
}

interface Proteins {
  records: SequenceRecord[];
  settings: { sequenceType: SequenceType; geneticCode?: number };
  warnings: string[];
}

/** Real proteins have about a quarter of A, C, G and T; real DNA has little else. */
const SURELY_DNA = 0.9;
const PERHAPS_DNA = 0.75;
const SETTLE = 'Say which it is with --sequence-type codon or --sequence-type protein.';

export function toProteins(
  file: string,
  records: SequenceRecord[],
  declared: ParsedAlignment['declared'],
  { sequenceType, geneticCode = 1 }: SequenceOptions,
): Proteins {
  checkGeneticCode(geneticCode);
  const letters = countLetters(records);
  const type = sequenceType ?? recogniseType(file, letters, declared);
  if (type === 'protein') {
    const proteins = settleStops(records, '');
    const asDna = records.filter((record) => looksLikeDna(record)).map(({ name }) => name);
    if (asDna.length > 0) {
      proteins.warnings.push(
        `${count(asDna.length, 'sequence')} read as protein could be DNA: ${listOf(asDna)}.`,
      );
    }
    return { ...proteins, settings: { sequenceType: type } };
  }
  if (letters.onlyProtein > letters.bases) {
    throw new InputError(`${file} holds amino acids, not codons.`, 'Leave out --sequence-type codon.');
  }
  const { length } = records[0]!.sequence;
  if (length % 3 !== 0) {
    throw new InputError(
      `${file} holds nucleotides, but its ${withCommas(length)} columns are not a whole number of codons.`,
      'Align the coding sequence by codons, for example with MACSE or PAL2NAL. If it is protein, pass --sequence-type protein.',
    );
  }
  const translated = records.map((record) => ({
    ...record,
    sequence: translate(record.sequence, geneticCode),
  }));
  const advice = ' Check the reading frame and --genetic-code.';
  return { ...settleStops(translated, advice), settings: { sequenceType: type, geneticCode } };
}

/** N and X, which mean unknown in DNA, count for neither side. */
function countLetters(records: readonly SequenceRecord[]): {
  bases: number;
  onlyProtein: number;
  share: number;
} {
  const counts = new Float64Array(128);
  for (const { sequence } of records)
    for (let i = 0; i < sequence.length; i++) counts[sequence.charCodeAt(i)]!++;
  const total = (letters: string): number =>
    Buffer.from(letters).reduce((sum, code) => sum + counts[code]!, 0);
  const [bases, onlyProtein] = [total('ACGTU'), total('EFIJLOPQZ')];
  return { bases, onlyProtein, share: bases / (bases + onlyProtein + total('BDHKMRSVWY') || 1) };
}

function recogniseType(
  file: string,
  { share, onlyProtein }: ReturnType<typeof countLetters>,
  declared: ParsedAlignment['declared'],
): SequenceType {
  const percent = `${Math.round(100 * share)}% of its letters are A, C, G, T or U`;
  const isDna = onlyProtein === 0 && share >= SURELY_DNA;
  if (declared === 'nucleotide' ? onlyProtein === 0 : isDna && declared === undefined) return 'codon';
  const mayBeDna = share >= (onlyProtein === 0 ? PERHAPS_DNA : SURELY_DNA);
  if (declared === 'protein' ? !isDna : !mayBeDna && declared === undefined) return 'protein';
  const cause = declared
    ? `says that it is ${declared}, but ${percent}`
    : `could be nucleotides or protein: ${percent}`;
  throw new InputError(`${file} ${cause}.`, SETTLE);
}

function looksLikeDna({ sequence }: SequenceRecord): boolean {
  return !/[^ACGTUNX?-]/.test(sequence) && sequence.replace(/[NX?-]/g, '').length >= 30;
}

/** A stop that ends a sequence is a gap, and a last column of nothing else is no site. Other stops are reported. */
function settleStops(records: SequenceRecord[], advice: string): Omit<Proteins, 'settings'> {
  const lastColumn = records.map(({ sequence }) => sequence.at(-1)).join('');
  const endsInStops =
    lastColumn.includes('*') && !/[^*?X-]/.test(lastColumn) && records[0]!.sequence.length > 1;
  const inner: string[] = [];
  const settled = records.map((record) => {
    let { sequence } = record;
    const last = sequence.lastIndexOf('*');
    if (last >= 0 && !/[^?X-]/.test(sequence.slice(last + 1))) {
      sequence = `${sequence.slice(0, last)}-${sequence.slice(last + 1)}`;
    }
    const sites: number[] = [];
    for (let at = sequence.indexOf('*'); at >= 0; at = sequence.indexOf('*', at + 1)) sites.push(at + 1);
    if (sites.length > 0)
      inner.push(`${record.name} (${sites.length > 1 ? 'sites' : 'site'} ${listOf(sites, 5)})`);
    return { ...record, sequence: endsInStops ? sequence.slice(0, -1) : sequence };
  });
  const warning = `Inner stop codons in ${count(inner.length, 'sequence')} are treated as missing data: ${listOf(inner.sort())}.${advice}`;
  return { records: settled, warnings: inner.length > 0 ? [warning] : [] };
}
