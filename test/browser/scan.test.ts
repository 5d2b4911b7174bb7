import { beforeAll, describe, expect, it } from 'vitest';
import { analysedGene, HOSTILE, madeUpResults, madeUpScan } from '../report/fixtures.js';
import { scratch } from '../support/cli.js';
import { layoutFlaws, open, PHONE, texts } from './pages.js';

describe('the index of 20,000 genes', () => {
  let index: string;
  beforeAll(() => {
    const quiet = Array.from({ length: 19_992 }, (_, i) => analysedGene(`g${i}`, 0, 1 - i / 20_000));
    const failed = HOSTILE.map((name) => ({
      gene: name,
      status: 'failed' as const,
      reason: `Cannot read ${name}`,
    }));
    const scan = madeUpScan([
      ...quiet,
      analysedGene('HA', 2, 1e-6),
      analysedGene('<b>NA</b>', 2, 1e-9, 'NA'),
      ...failed,
    ]);
    const folder = scratch({
      'scan.json': JSON.stringify(scan),
      'genes/HA/results.json': JSON.stringify(madeUpResults()),
      'genes/NA/results.json': JSON.stringify(madeUpResults({ gene: '<b>NA</b>' })),
    });
    folder.ok('report');
    index = folder.path('report.html');
  });
  const NAMES = '#gene-table td:nth-child(2)';

  it('ranks them a page at a time, and leads to the page of a gene with findings', async () => {
    const page = await open(index);
    expect((await texts(page, NAMES)).slice(0, 3)).toEqual(['<b>NA</b>', 'HA', 'g19991']);
    expect(await texts(page, '#gene-table [role="status"]')).toEqual(['1–25 of 19,994']);
    expect(await texts(page, '#gene-table a')).toEqual(['<b>NA</b>', 'HA']);
    await page.getByRole('link', { name: 'HA', exact: true }).click();
    expect(await page.textContent('#site-title')).toContain('Site 12');
  });

  it('sorts and filters', async () => {
    const page = await open(index);
    await page.getByRole('button', { name: /^Rank/ }).click();
    expect((await texts(page, NAMES))[0]).toBe('g0');
    await page.fill('#gene-search', 'G12345');
    expect(await texts(page, NAMES)).toEqual(['g12345']);
    await page.fill('#gene-search', '');
    await page.selectOption('#gene-level', 'found');
    expect(await texts(page, NAMES)).toEqual(['HA', '<b>NA</b>']);
  });

  it('gives each failed gene its reason, as text, on a phone too', async () => {
    const page = await open(index, { viewport: PHONE });
    expect(await page.locator('#failure-table tbody tr').count()).toBe(HOSTILE.length);
    expect(await layoutFlaws(page)).toEqual([]);
    await page.fill('#failure-search', 'onerror');
    expect(await texts(page, '#failure-table td')).toEqual([HOSTILE[1], `Cannot read ${HOSTILE[1]}`]);
  });
});
