import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { scratch } from '../support/cli.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';

describeWithSharedData("tdg09 beside TdG09's own output for H2", () => {
  let ours, theirs;

  beforeAll(() => {
    const files = [
      '-alignment',
      sharedData('influenza', 'H2.faa'),
      '-tree',
      sharedData('influenza', 'H2.tree'),
    ];
    ours = parse(scratch().ok(['tdg09', ...files, '-groups', 'Av', 'Hu', '-threads', '2']).stdout);
    const sample = readFileSync(sharedData('influenza', 'expected', 'H2.tdg09-output.yaml'), 'utf8');
    // TdG09 wraps long lists further left than YAML allows.
    theirs = parse(sample.replaceAll('!!tdg09.Result', '').replace(/,\n +/g, ', '));
  });

  /** A value with each fraction replaced by a mark, and so without what a better maximum may change. */
  const layout = (value) => JSON.parse(JSON.stringify(value), (_, x) => (typeof x === 'number' ? '#' : x));

  test('has the same keys, in the same order, and the same counts', () => {
    expect(Object.keys(ours)).toEqual(Object.keys(theirs));
    for (const key of ['Alignment', 'Groups', 'ConservedPositions']) expect(ours[key]).toEqual(theirs[key]);
    expect(ours.SiteResults.map(({ residues }) => residues)).toEqual(
      theirs.SiteResults.map(({ residues }) => residues),
    );
  });

  test.each([
    'LrtResults',
    'FullResults',
    'HomogeneousFrequencies',
    'HomogeneousRates',
    'NonHomogeneousFrequencies_Av',
    'NonHomogeneousFrequencies_Hu',
    'SiteResults',
  ])('has the same layout in %s', (key) => {
    expect(layout(ours[key])).toEqual(layout(theirs[key]));
  });

  test('has the same parameters and degrees of freedom, and likelihoods that are no lower', () => {
    theirs.FullResults.forEach((row, i) => {
      const own = ours.FullResults[i];
      for (const column of [0, 1, 3, 6]) expect(own[column]).toBe(row[column]);
      if (row[1] !== 'NA')
        for (const column of [2, 4]) expect(own[column]).toBeGreaterThan(row[column] - 0.01);
    });
  });

  test('follows the rule p·n/rank, and lists sites by it', () => {
    const byP = ours.LrtResults.toSorted((a, b) => a[3] - b[3] || b[4] - a[4]);
    byP.forEach(([, , , p, fdr], i) => expect(fdr).toBeCloseTo((p * byP.length) / (i + 1), 10));
    const values = ours.LrtResults.map((row) => row[4]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  });
});
