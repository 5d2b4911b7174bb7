/**
 * Collects a sequence that may run over several lines, in a format where only its length says where it ends.
 * A sound row always fits. The other rules find where a ragged row ends, so that the rows after it are not blamed.
 */
export class WrappedRow {
  private lastWidth: number;
  private tapered = false;

  constructor(
    public sequence: string,
    private readonly columns: number,
  ) {
    this.lastWidth = sequence.length;
  }

  get isFull(): boolean {
    return this.sequence.length >= this.columns;
  }

  /** Adds the residues of a line, unless the line looks like the start of the next row. */
  extend(residues: string): boolean {
    const lacking = this.columns - this.sequence.length;
    const overshoots = residues.length > (this.tapered ? lacking : 2 * lacking);
    if (this.sequence !== '' && (overshoots || /[\d']/.test(residues))) return false;
    this.tapered = residues.length < this.lastWidth;
    this.lastWidth = residues.length;
    this.sequence += residues;
    return true;
  }
}
