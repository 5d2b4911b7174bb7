import { beforeAll, describe, expect, test } from 'vitest';
import type { Results } from '../../src/documents/types.js';
import { fdr, fitSite, merge } from '../../src/index.js';
import { exchangeabilitiesOf, lowerTriangle } from '../../src/model/matrix.js';
import { parsePamlMatrix } from '../../src/formats/paml-matrix.js';
import { readTextFile } from '../../src/formats/text.js';
import { influenza, referenceValues } from '../support/data.js';
import { plainLnL } from '../support/plain-likelihood.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';

const PROTEINS = ['H1', 'H2', 'M2', 'PB2', 'PB1_1'];

describeWithSharedData('the influenza proteins of Tamuri et al. 2009', () => {
  const results: Record<string, Results> = {};
  const tested = (name: string) => results[name].sites.filter((site) => site.status === 'tested');
  const found = (name: string, level: number) =>
    tested(name)
      .filter(({ q }) => q <= level)
      .map(({ site }) => site);

  beforeAll(async () => {
    for (const name of PROTEINS) results[name] = fdr(merge([await fitSite(influenza(name), { threads: 1 })]));
  });

  describe.each(PROTEINS)('%s', (name) => {
    /** How far each log-likelihood lies below the reference's. */
    const shortfalls = (source: string) =>
      referenceValues(name).flatMap((row, i) => [
        Number(row[`${source}_lnl_null`]) - tested(name)[i].null.lnL,
        Number(row[`${source}_lnl_alt`]) - tested(name)[i].alternative.lnL,
      ]);

    test("tests TdG09's sites, with its residues and degrees of freedom", () => {
      expect(tested(name).map(({ site, residues, dof }) => `${site} ${residues} ${dof}`)).toEqual(
        referenceValues(name).map(({ site, residues, dof }) => `${site} ${residues} ${dof}`),
      );
    });

    test('is never more than 0.01 below TdG09', () => {
      expect(Math.max(...shortfalls('tdg09'))).toBeLessThanOrEqual(0.01);
    });

    test('is within 0.01 of the best known in at least 99% of fits', () => {
      const gaps = shortfalls('best');
      expect(gaps.filter((gap) => gap <= 0.01).length / gaps.length).toBeGreaterThanOrEqual(0.99);
    });

    test('converges everywhere, with no warning', () => {
      expect(results[name].warnings).toEqual([]);
    });

    test('gives the likelihood at the parameters written beside it', () => {
      const { tree, groups } = results[name];
      for (const { column, residues, null: shared, alternative } of tested(name).filter(
        (_, i) => i % 12 === 0,
      )) {
        const flat = exchangeabilitiesOf(lowerTriangle('wag-tdg09'), residues);
        const square = Array.from(residues, (_, i) => [
          ...flat.subarray(i * residues.length, (i + 1) * residues.length),
        ]);
        const lnL = (rate: number, profiles: Record<string, number>[]) =>
          plainLnL(
            tree,
            Array.from(column, (letter) => residues.indexOf(letter)),
            square,
            {
              rate,
              frequencies: profiles.map((profile) => Array.from(residues, (residue) => profile[residue])),
            },
          );
        expect(
          lnL(
            shared.rate,
            groups.map(() => shared.frequencies),
          ),
        ).toBeCloseTo(shared.lnL, 6);
        expect(
          lnL(
            alternative.rate,
            groups.map((group) => alternative.frequencies[group]),
          ),
        ).toBeCloseTo(alternative.lnL, 6);
      }
    });
  });

  test('H1 has 196 tested sites, with 204 first and 56 found', () => {
    const [first] = tested('H1').toSorted((a, b) => a.pChi2 - b.pChi2);
    expect(tested('H1')).toHaveLength(196);
    expect(first.site).toBe(204);
    expect(first.deltaLnL).toBeCloseTo(21.85, 2);
    expect(found('H1', 0.05)).toHaveLength(56);
  });

  test('M2 has sites 10 and 93, as in the paper', () => {
    expect(found('M2', 0.05)).toEqual([10, 93]);
  });

  test('H1 site 204 has a bootstrap p near 0.001', async () => {
    const fits = await fitSite(influenza('H1'), { select: { from: 204, to: 204 }, bootstrap: 1000 });
    expect(fits.sites[0]).toMatchObject({
      replicates: 1000,
      pBootstrap: expect.toSatisfy((p) => p <= 0.002),
    });
  });

  test.each(['wag-tdg09', 'wag', 'lg', 'jtt'] as const)(
    'the built-in %s matrix is the published one',
    (name) => {
      expect(lowerTriangle(name)).toEqual(
        parsePamlMatrix(readTextFile(sharedData('matrices', `${name}.dat`))),
      );
    },
  );
});
