import { LIMITS } from './limits.js';
import type { SequenceRecord } from './parsed.js';
import { pastLimit } from './problems.js';

/** Joins the rows of a format that names each row of each block. */
export class NamedRows {
  readonly records: SequenceRecord[] = [];
  private readonly byName = new Map<string, SequenceRecord[]>();
  private readonly timesInBlock = new Map<string, number>();

  constructor(private readonly file: string) {}

  startBlock(): void {
    this.timesInBlock.clear();
  }

  /** A name that recurs within a block is another sequence, so that it is reported as a duplicate. */
  add(name: string, residues: string, line: number): void {
    const times = this.timesInBlock.get(name) ?? 0;
    this.timesInBlock.set(name, times + 1);
    const namesakes = this.byName.get(name) ?? [];
    const known = namesakes[times];
    if (known) {
      known.sequence += residues;
      return;
    }
    if (this.records.length === LIMITS.sequences) throw pastLimit(this.file, LIMITS.sequences, 'sequences');
    const record = { name, sequence: residues, line };
    this.records.push(record);
    namesakes.push(record);
    this.byName.set(name, namesakes);
  }
}
