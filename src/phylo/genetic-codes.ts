import { InputError } from '../errors.js';

/** NCBI's table 1, with codons in the order TTT, TTC, TTA, TTG, TCT and so on. */
const STANDARD = 'FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG';

/** How each of NCBI's tables departs from the standard one. */
const DEPARTURES: Record<number, Record<string, string>> = {
  1: {},
  2: { AGA: '*', AGG: '*', ATA: 'M', TGA: 'W' },
  3: { ATA: 'M', CTT: 'T', CTC: 'T', CTA: 'T', CTG: 'T', TGA: 'W' },
  4: { TGA: 'W' },
  5: { AGA: 'S', AGG: 'S', ATA: 'M', TGA: 'W' },
  6: { TAA: 'Q', TAG: 'Q' },
  9: { AAA: 'N', AGA: 'S', AGG: 'S', TGA: 'W' },
  10: { TGA: 'C' },
  11: {},
  12: { CTG: 'S' },
  13: { AGA: 'G', AGG: 'G', ATA: 'M', TGA: 'W' },
  14: { AAA: 'N', AGA: 'S', AGG: 'S', TAA: 'Y', TGA: 'W' },
  15: { TAG: 'Q' },
  16: { TAG: 'L' },
  21: { AAA: 'N', AGA: 'S', AGG: 'S', ATA: 'M', TGA: 'W' },
  22: { TAG: 'L', TCA: '*' },
  23: { TTA: '*' },
  24: { AGA: 'S', AGG: 'K', TGA: 'W' },
  25: { TGA: 'G' },
  26: { CTG: 'A' },
  27: { TAA: 'Q', TAG: 'Q', TGA: 'W' },
  28: { TAA: 'Q', TAG: 'Q', TGA: 'W' },
  29: { TAA: 'Y', TAG: 'Y' },
  30: { TAA: 'E', TAG: 'E' },
  31: { TAA: 'E', TAG: 'E', TGA: 'W' },
  32: { TAG: 'W' },
  33: { AGA: 'S', AGG: 'K', TAA: 'Y', TGA: 'W' },
};

export function checkGeneticCode(geneticCode = 1): void {
  if (geneticCode in DEPARTURES) return;
  const tables = Object.keys(DEPARTURES).join(', ');
  throw new InputError(
    `There is no genetic code ${geneticCode}.`,
    `Give --genetic-code one of NCBI's tables: ${tables}.`,
  );
}

const BASE = Int8Array.from({ length: 128 }, (_, code) =>
  'TCAG'.indexOf(String.fromCharCode(code).replace('U', 'T')),
);

/** The place in a table of the codon at `text[i]`; negative if it has anything but the four bases. */
function codonAt(text: string, i: number): number {
  return (
    (BASE[text.charCodeAt(i)]! << 4) | (BASE[text.charCodeAt(i + 1)]! << 2) | BASE[text.charCodeAt(i + 2)]!
  );
}

/** Translates upper-case codons. A stop is *, three gaps are a gap, and an ambiguous or partial codon is X. */
export function translate(codons: string, geneticCode: number): string {
  const table = Buffer.from(STANDARD);
  for (const [codon, letter] of Object.entries(DEPARTURES[geneticCode]!))
    table.write(letter, codonAt(codon, 0));
  const [gap, unknown] = Buffer.from('-X');
  const protein = Buffer.alloc(codons.length / 3);
  for (let site = 0; site < protein.length; site++) {
    const codon = codonAt(codons, 3 * site);
    protein[site] = codon >= 0 ? table[codon]! : codons.startsWith('---', 3 * site) ? gap! : unknown!;
  }
  return protein.toString('latin1');
}
