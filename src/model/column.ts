/** A column over its own k residues: at each tip, a residue's index, or -1 for missing data. */
export interface Column {
  k: number;
  states: Int8Array;
}

/** The letters of a site as indices into its kept residues. */
export function encodeColumn(letters: string, residues: string): Column {
  const indices = new Int8Array(128).fill(-1);
  for (let i = 0; i < residues.length; i++) indices[residues.charCodeAt(i)] = i;
  const states = new Int8Array(letters.length);
  for (let tip = 0; tip < letters.length; tip++) states[tip] = indices[letters.charCodeAt(tip)]!;
  return { k: residues.length, states };
}
