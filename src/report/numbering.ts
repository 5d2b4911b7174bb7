export interface ReferencePlace {
  /** Counted from 1 along the reference sequence, without its gaps. */
  position: number;
  residue: string;
}

/** The place in the reference of each column, by the column's index; undefined where it has a gap. */
export function referenceNumbering(reference: { sequence: string }): (ReferencePlace | undefined)[] {
  let position = 0;
  return Array.from(reference.sequence, (residue) =>
    residue === '-' ? undefined : { position: ++position, residue },
  );
}
