import { Errors, Flags, type Interfaces } from '@oclif/core';
import type { Selection } from '../../steps/fit-site/selection.js';

const helpGroup = 'SELECTION';

/** Two whole numbers, from 1, of which the first is at most the second. */
const pairFlag = Flags.custom<[number, number], { separator: string; expected: string }>({
  parse(text, _, { separator, expected }) {
    const [first = 0, second = 0] =
      new RegExp(`^(\\d+)${separator}(\\d+)$`).exec(text)?.slice(1).map(Number) ?? [];
    if (first >= 1 && first <= second) return Promise.resolve([first, second]);
    throw new Errors.CLIError(`Expected ${expected} but received: ${text}`);
  },
});

export const selectionFlags = {
  site: Flags.integer({
    summary: 'Fit this column of the alignment, counted from 1.',
    min: 1,
    exclusive: ['range', 'shard'],
    helpValue: 'N',
    helpGroup,
  }),
  range: pairFlag({
    summary: 'Fit these columns, both ends included.',
    separator: '-',
    expected: 'a rising range of sites counted from 1, such as 1-100,',
    exclusive: ['shard'],
    helpValue: 'A-B',
    helpGroup,
  }),
  shard: pairFlag({
    summary: 'Fit part I of N parts of about equal work.',
    separator: '/',
    expected: 'a shard from 1/N to N/N, such as 3/10,',
    helpValue: 'I/N',
    helpGroup,
  }),
};

export function selectionOf(
  flags: Partial<Interfaces.InferredFlags<typeof selectionFlags>>,
): Selection | undefined {
  const { site, range, shard } = flags;
  if (shard) return { shard: { index: shard[0], count: shard[1] } };
  if (range) return { from: range[0], to: range[1] };
  return site === undefined ? undefined : { from: site, to: site };
}
