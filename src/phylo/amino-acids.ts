/** The 20 amino acids, in the order of PAML's matrices. */
export const AMINO_ACIDS = 'ARNDCQEGHILKMFPSTWYV';

const INDEX = Int8Array.from({ length: 128 }, (_, code) => AMINO_ACIDS.indexOf(String.fromCharCode(code)));

/** The place in `AMINO_ACIDS` of the letter at `text[i]`; -1 for anything else, which is missing data. */
export function aminoAcidAt(text: string, i: number): number {
  return INDEX[text.charCodeAt(i)] ?? -1;
}

/** The letters of one site, counted from 1, in the order of the sequences. */
export function columnAt(sequences: readonly string[], site: number): string {
  const codes = Buffer.allocUnsafe(sequences.length);
  for (let i = 0; i < sequences.length; i++) codes[i] = sequences[i]!.charCodeAt(site - 1);
  return codes.toString('latin1');
}

/** How often each amino acid occurs in a column. */
export function countAminoAcids(column: string): Int32Array {
  const counts = new Int32Array(AMINO_ACIDS.length);
  for (let i = 0; i < column.length; i++) {
    const aminoAcid = aminoAcidAt(column, i);
    if (aminoAcid >= 0) counts[aminoAcid]!++;
  }
  return counts;
}

/** The amino acids seen at least `minCount` times, in the order of `AMINO_ACIDS`: a site's state space. */
export function keptResidues(column: string, minCount: number): string {
  const counts = countAminoAcids(column);
  let residues = '';
  for (let i = 0; i < counts.length; i++) if (counts[i]! >= minCount) residues += AMINO_ACIDS.charAt(i);
  return residues;
}
