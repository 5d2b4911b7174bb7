import { describe, expect, it } from 'vitest';
import type { TestedSite } from '../../src/documents/types.js';
import { describeChange, percent } from '../../src/report/describe-change.js';
import { referenceNumbering } from '../../src/report/numbering.js';

const change = (counts: TestedSite['counts']) =>
  describeChange({ counts } as TestedSite, Object.keys(counts));

describe('describeChange', () => {
  it('names the commonest residue of each group', () => {
    expect(change({ Av: { E: 49, K: 1 }, Hu: { E: 4, K: 96 } })).toBe('Av: E 98% → Hu: K 96%');
  });

  it('adds any other residue that a fifth of a group has', () => {
    expect(change({ Av: { E: 1 }, Hu: { D: 3, K: 6, N: 1 } })).toBe('Av: E 100% → Hu: K 60%, D 30%');
  });

  it('adds the runner-up where one residue leads in every group', () => {
    expect(change({ Av: { E: 50 }, Hu: { E: 92, K: 8 } })).toBe('Av: E 100% → Hu: E 92%, K 8%');
  });

  it("leads from the root's group to each of the others, and copes with a group of gaps", () => {
    expect(change({ A: { E: 2 }, B: { K: 2 }, C: {} })).toBe('A: E 100% → B: K 100%; C: no residues');
  });

  it('rounds to 100% or 0% only what is all or nothing', () => {
    expect([1, 0.998, 0.002, 1e-10, 0].map(percent)).toEqual(['100%', '>99%', '<1%', '0%', '0%']);
  });
});

it('referenceNumbering skips gaps and counts unknown residues', () => {
  expect(referenceNumbering({ sequence: '-M--XK' })).toEqual([
    undefined,
    { position: 1, residue: 'M' },
    undefined,
    undefined,
    { position: 2, residue: 'X' },
    { position: 3, residue: 'K' },
  ]);
});
