import { describe, expect, it } from 'vitest';
import { sitesFigure } from '../../src/report/index.js';
import { madeUpResults, manySites, type Sketch } from './fixtures.js';
import { parseSvg } from './svg.js';

const draw = (sketch?: Sketch) => parseSvg(sitesFigure(madeUpResults(sketch)));
const withQs = (...qs: number[]) => qs.map((q, i) => ({ site: 5 * i + 5, q, letters: ['E', 'K'] }));

describe('sites.svg', () => {
  it('has a mark for each tested site, labelled axes and a legend', () => {
    const svg = draw();
    expect(['found', 'suggestive', 'other'].map((layer) => svg.find('circle', layer).length)).toEqual([
      2, 1, 2,
    ]);
    expect(svg.texts('legend')).toEqual([
      'Found, q ≤ 0.05 (2)',
      'Not found, q ≤ 0.20 (1)',
      'Other tested sites (2)',
    ]);
    expect(svg.texts('x-axis')).toContain('Site (column of the alignment)');
    expect(svg.texts('y-axis')).toContain('−log10 q');
    expect(svg.texts('site-names')).toEqual(['12', '31']);
  });

  it.each([1e-4, 1e-40])('draws the levels through sites at q = 0.05 and 0.20, beside one at %d', (least) => {
    const svg = draw({ tested: withQs(0.05, 0.2, least), family: { genes: 300, tests: 50_000 } });
    expect(svg.texts('levels')).toEqual(['FDR 0.20', 'FDR 0.05']);
    const [lenient, strict] = svg.numbers('line', 'levels', 'y1');
    expect(lenient).toBe(svg.numbers('circle', 'suggestive', 'cy')[0]);
    expect(strict).toBe(svg.numbers('circle', 'found', 'cy')[0]);
    expect(lenient! - strict!).toBeGreaterThan(8);
    expect(svg.texts().join()).toContain('over 50,000 tested sites in 300 genes');
  });

  it("adds the user's own level, and never calls Holm's an FDR", () => {
    const svg = draw({ settings: { method: 'holm', alpha: 0.001 } });
    expect(svg.texts('levels')).toEqual(['FWER 0.20', 'FWER 0.05', 'FWER 0.001']);
    expect(svg.texts().join()).not.toContain('FDR');
  });

  it('puts a q above 1 on the axis, and marks a q of 0 as off the scale', () => {
    const svg = draw({ tested: withQs(3.5, 0), settings: { method: 'tdg09' } });
    expect(svg.numbers('circle', 'other', 'cy')).toEqual([svg.numbers('line', 'x-axis', 'y1')[0]]);
    expect(svg.texts('legend')).toContain('Off the scale');
    expect(svg.texts('y-axis')).toContain('−log10 q (square-root scale)');
    expect(JSON.stringify(svg.nodes)).not.toMatch(/NaN|Infinity/);
  });

  it('numbers the axis and the sites by the reference', () => {
    const svg = draw({
      reference: { name: 'maize', sequence: `--${'M'.repeat(9)}E${'M'.repeat(18)}-${'M'.repeat(9)}` },
    });
    expect(svg.texts('site-names')).toEqual(['E10', 'col. 31']);
    expect(svg.texts('x-axis')).toContain('Position in maize');
    const tick = svg.find('text', 'x-axis').find(({ text }) => text === '10')!;
    expect(Number(tick.attributes.x)).toBe(svg.numbers('circle', 'found', 'cx')[0]);
  });

  it('shades what was not fitted', () => {
    const svg = draw({ missing: [5, 6, 7, 33] });
    const [three, one] = svg.numbers('rect', 'not-fitted', 'width');
    expect(three! / one!).toBeCloseTo(3, 1);
    expect(svg.texts('legend')).toContain('Not fitted (4)');
  });

  it('says so when no site was tested', () => {
    expect(draw({ tested: [], siteCount: 1 }).texts()).toContain('No site could be tested');
  });

  it('names the best sites of a crowded plot and leaves out the rest', () => {
    const svg = draw({ siteCount: 3000, tested: manySites(3000) });
    expect(svg.texts('site-names')).toContain('2');
    expect(svg.texts('site-names').length).toBeLessThan(25);
  });
});
