import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { Results } from '../../src/documents/types.js';
import { scratch } from '../support/cli.js';
import { launchChromium } from './chromium.js';

export const LAPTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

let browser: Browser;

/** What the open pages did that no page may do. Every test ends by finding this empty. */
export const faults: string[] = [];

beforeAll(async () => {
  browser = await launchChromium();
});
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser?.close());

/** Opens a file from disk, and watches for anything on the console and any request but for a page on disk. */
export async function open(path: string, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage({ viewport: LAPTOP, offline: true, ...options });
  page.setDefaultTimeout(20_000);
  page.on('console', (message) => faults.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => faults.push(`error: ${error.message}`));
  page.on('request', (request) => {
    if (!request.isNavigationRequest() || !request.url().startsWith('file:'))
      faults.push(`request: ${request.url()}`);
  });
  await page.goto(pathToFileURL(path).href);
  return page;
}

/** Runs phyloshift report on these results, and returns the folder. */
export function reportOn(results: Results, ...flags: string[]) {
  const folder = scratch({ 'results.json': JSON.stringify(results) });
  folder.ok(['report', ...flags]);
  return folder;
}

export function openReport(results: Results, options?: BrowserContextOptions): Promise<Page> {
  return open(reportOn(results).path('report.html'), options);
}

export async function texts(page: Page, selector: string): Promise<string[]> {
  return (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
}

/** Text of a figure that is cut off or lies on other text, and anything that makes the page scroll sideways. */
export function layoutFlaws(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const flaws: string[] = [];
    for (const part of [document.documentElement, ...document.querySelectorAll('.scroller')]) {
      if (part.scrollWidth > part.clientWidth)
        flaws.push(`${part.parentElement?.id ?? 'the page'} scrolls sideways`);
    }
    for (const svg of document.querySelectorAll('.figure > svg, svg:root')) {
      const frame = svg.getBoundingClientRect();
      const labels = [...svg.querySelectorAll('text')].map((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        // A line's box is taller than its letters.
        return { text: text.textContent, left: left + 1, right: right - 1, top: top + 2, bottom: bottom - 2 };
      });
      labels.forEach((a, i) => {
        if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) {
          flaws.push(`"${a.text}" is cut off`);
        }
        const under = labels.find(
          (b, j) => j > i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
        );
        if (under) flaws.push(`"${a.text}" lies on "${under.text}"`);
      });
    }
    return flaws;
  });
}
