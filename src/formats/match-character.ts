import type { SequenceRecord } from './parsed.js';

/** Replaces the character that means "as in the first sequence". */
export function expandMatches(records: readonly SequenceRecord[], match: string): SequenceRecord[] {
  const first = records[0]?.sequence ?? '';
  return records.map((record) => ({
    ...record,
    sequence: record.sequence.replaceAll(match, (_, column: number) => first[column] ?? match),
  }));
}
