import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { HOSTILE, hostileResults, madeUpResults, manySites, SITES } from '../report/fixtures.js';
import { faults, open, openReport, reportOn, texts } from './pages.js';

const rows = (page: Page) => texts(page, '#site-table tbody button');
const chosen = async (page: Page) => (await texts(page, '#site-title'))[0];
const sortBy = (page: Page, name: RegExp) =>
  page.locator('#site-table th').getByRole('button', { name }).click();

describe('the table', () => {
  it('starts with the strongest site, and words observed and fitted apart', async () => {
    const page = await openReport(madeUpResults());
    expect(await rows(page)).toEqual(['12', '31', '20', '38', '3']);
    expect(await texts(page, '#site-table tr[aria-current] td')).toEqual([
      '12',
      'Av: E 90% → Hu: K 89%',
      'Av: E 79%, K 21% → Hu: K 83%',
      '14.00',
      '4.0 × 10−7',
      '2.0 × 10−6',
    ]);
    expect(await chosen(page)).toBe('Site 12 found at FDR 0.05');
  });

  it('sorts by number, both ways, with the mouse and the keyboard', async () => {
    const page = await openReport(madeUpResults());
    await sortBy(page, /^Site/);
    expect(await rows(page)).toEqual(['3', '12', '20', '31', '38']);
    await page.keyboard.press('Enter');
    expect(await rows(page)).toEqual(['38', '31', '20', '12', '3']);
    await sortBy(page, /^ΔlnL/);
    expect(await rows(page)).toEqual(['20', '12', '31', '38', '3']);
    expect(await texts(page, '#site-table [aria-sort="descending"]')).toEqual(['ΔlnL']);
  });

  it('filters by level, place and residue', async () => {
    const page = await openReport(madeUpResults());
    await page.selectOption('#site-level', 'found');
    expect(await rows(page)).toEqual(['12', '31']);
    await page.selectOption('#site-level', 'lenient');
    await page.fill('#site-search', '15-40');
    expect(await rows(page)).toEqual(['31', '20']);
    await page.fill('#site-search', '15-40 W');
    expect(await rows(page)).toEqual([]);
    expect(await texts(page, '#site-table [role="status"]')).toEqual(['Nothing matches.']);
  });

  it('turns its pages, and follows a site chosen in the plot', async () => {
    const page = await openReport(madeUpResults({ siteCount: 90, tested: manySites(90) }));
    await page.locator('#site-table').getByLabel('Next page').click();
    expect(await texts(page, '#site-table [role="status"]')).toEqual(['11–20 of 30']);
    await page.press('#plot', 'End');
    expect(await texts(page, '#site-table [aria-current] button')).toEqual(['89']);
    await page.locator('#site-table').getByLabel('Rows on a page').selectOption('100');
    expect(await rows(page)).toHaveLength(30);
  });

  it('numbers by the reference, and flags a doubtful site', async () => {
    const tested = [{ ...SITES[1]!, redrawsExhausted: true as const }];
    const reference = { name: 'maize', sequence: `--${'E'.repeat(38)}` };
    const page = await openReport(madeUpResults({ tested, reference, settings: { bootstrap: 99 } }));
    expect((await texts(page, '#site-table td')).slice(0, 2)).toEqual(['E10†', '12']);
    expect(await chosen(page)).toContain('Site E10 (column 12)');
    expect(await page.textContent('#site-facts')).toContain('testable columns were too rare');
  });
});

describe('choosing a site', () => {
  it('with the mouse, in the plot and in the table, shows its evidence', async () => {
    const page = await openReport(madeUpResults({ settings: { bootstrap: 99 } }));
    await page.locator('#plot .suggestive circle').click({ force: true });
    expect(await chosen(page)).toBe('Site 20 not found at FDR 0.05');
    expect((await texts(page, '#residue-tree .tip-residues text')).join('')).toBe('SSSSNSSSSNNNSNNSNNSN');
    expect(await texts(page, '#profiles .observed text')).toEqual(['8', '3', '2', '7']);
    expect(await texts(page, '#null-distribution .legend text')).toContain('Observed, 16.00');

    await page.getByText('Av: V 100%').click();
    expect(await chosen(page)).toContain('Site 31');
    const centre = (selector: string) => page.locator(selector).last().getAttribute('cx');
    expect(await centre('#plot .chosen circle')).toBe(await centre('#plot .found circle'));
    await page.click('#next-site');
    expect(await chosen(page)).toContain('Site 20');
  });

  it('with the keyboard alone, in the plot and in the table', async () => {
    const page = await openReport(madeUpResults());
    const tabTo = async (selector: string) => {
      for (let i = 0; i < 30 && (await page.locator(`${selector}:focus`).count()) === 0; i++)
        await page.keyboard.press('Tab');
    };
    const after = async (key: string) => {
      await page.keyboard.press(key);
      return Number(/\d+/.exec((await chosen(page))!));
    };
    await tabTo('#plot');
    const visited = [];
    for (const key of ['ArrowRight', 'Home', 'ArrowLeft', 'PageDown', 'PageDown', 'End'])
      visited.push(await after(key));
    expect(visited).toEqual([20, 3, 3, 12, 31, 38]);

    await tabTo('#site-table tbody button');
    expect([
      await after('Enter'),
      await after('ArrowDown'),
      await after('ArrowDown'),
      await after('ArrowUp'),
    ]).toEqual([12, 31, 20, 31]);
    expect(await texts(page, ':focus')).toEqual(['31']);
  });

  it('is kept in the address', async () => {
    const page = await openReport(madeUpResults());
    await page.press('#plot', 'End');
    await page.reload();
    expect(await chosen(page)).toContain('Site 38');
  });
});

describe('the page', () => {
  it('saves the same figures that the command writes', async () => {
    const folder = reportOn(madeUpResults({ settings: { bootstrap: 99 } }), '--site', '12');
    const page = await open(folder.path('report.html'));
    const saved = [];
    for (const button of ['#save-plot', '#save-site', '#save-tree']) {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
      saved.push(download.suggestedFilename());
      expect(readFileSync(await download.path(), 'utf8')).toBe(folder.read(download.suggestedFilename()));
    }
    expect(saved).toEqual(['sites.svg', 'site-12.svg', 'tree.svg']);
  });

  it('lists each shift, and draws 2,000 tips with few elements until their names are asked for', async () => {
    const page = await openReport(madeUpResults({ tipsPerGroup: 1000 }));
    expect(await texts(page, '#shift-table td')).toEqual(['1', 'Av → Hu', '1,000', 'Hu_1 to Hu_1000']);
    expect(await page.locator('#tree svg *').count()).toBeLessThan(100);
    await page.check('#tree-names');
    expect(await page.locator('#tree .tip-names text').count()).toBe(2000);
  });

  it('shows the tree when no site was tested', async () => {
    const page = await openReport(madeUpResults({ tested: [] }));
    expect(await texts(page, 'nav a')).toEqual(['Summary', 'Tree', 'Cite']);
    expect(await page.locator('#tree .shifts path').count()).toBe(1);
  });

  it('gives its summary, and no dead controls, without JavaScript', async () => {
    const page = await openReport(madeUpResults(), { javaScriptEnabled: false });
    expect(await page.innerText('#found')).toMatch(/2 of 5 tested sites[^]*JavaScript is off/);
    expect(await page.locator('button:visible').count()).toBe(0);
  });

  it('keeps hostile names as text', async () => {
    const page = await openReport(hostileResults());
    await page.press('#plot', 'ArrowRight');
    for (const name of HOSTILE.slice(0, -1)) {
      for (const part of [
        'h1',
        '.warnings',
        '#site-table',
        '#readout',
        '#tree',
        '#residue-tree',
        '#shift-table',
        '#methods',
      ]) {
        expect(await page.locator(part).first().textContent()).toContain(name);
      }
    }
    expect(await page.locator('img, [onload], [onerror]').count()).toBe(0);
    expect(await page.evaluate(() => [document.scripts.length, 'ran' in window])).toEqual([2, false]);
  });

  it('has a policy that refuses any other script and any fetch', async () => {
    const page = await openReport(madeUpResults());
    const outcome = await page.evaluate(async () => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }));
      const fetched = await fetch('data:,text').then(
        () => true,
        () => false,
      );
      return { ran: 'ran' in window, fetched };
    });
    expect(outcome).toEqual({ ran: false, fetched: false });
    await page.close();
    expect(faults.splice(0).join('\n')).toMatch(/script-src[^]*default-src 'none'/);
  });
});
