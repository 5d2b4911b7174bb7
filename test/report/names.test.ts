import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  renderReport,
  renderScanIndex,
  siteFigure,
  sitesFigure,
  treeFigure,
} from '../../src/report/index.js';
import { element } from '../../src/report/markup.js';
import { studyOf, unpack } from '../../src/report/study.js';
import { analysedGene, HOSTILE, hostileResults, madeUpResults, madeUpScan } from './fixtures.js';
import { parseSvg } from './svg.js';

const embedded = (page: string) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(page)![1]!);
const tagsOf = (page: string) => new Set(page.replace(/<script>.*<\/script>\n/s, '').match(/<\/?[\w!-]+/g));

describe('names stay text', () => {
  const results = hostileResults();

  it.each([
    ['sites.svg', () => sitesFigure(results)],
    ['tree.svg', () => treeFigure(results)],
    ['site-12.svg', () => siteFigure(results, 12)],
  ])('in %s, which holds only plain shapes', (_, draw) => {
    const { nodes, find } = parseSvg(draw());
    const plain = ['svg', 'title', 'g', 'rect', 'line', 'path', 'circle', 'text', 'tspan'];
    expect(nodes.filter(({ name }) => !plain.includes(name))).toEqual([]);
    expect(
      nodes.flatMap(({ attributes }) => Object.keys(attributes)).filter((name) => /^on/.test(name)),
    ).toEqual([]);
    for (const name of HOSTILE.slice(0, -1)) expect(find('title')[0]!.text).toContain(name);
  });

  it('at the tips, where only what XML cannot hold is replaced', () => {
    const names = parseSvg(treeFigure(results)).texts('tip-names');
    for (const name of HOSTILE.slice(0, -1)) expect(names).toContain(`${name}1`);
    expect(names).toContain(`a\uFFFDb${'\uFFFD'.repeat(4)}1`);
  });

  it("in the page's HTML", () => {
    const harmless = madeUpResults({ warnings: ['A warning.'], settings: { bootstrap: 99 } });
    const page = renderReport(results);
    expect(tagsOf(page)).toEqual(tagsOf(renderReport(harmless)));
    expect(page.match(/<\/script/g)).toHaveLength(2);
    expect(page).toContain('$&amp; $1 &amp;amp; &lt;!-- ]]&gt;');
  });

  it("in the page's JSON, which gives back every name and column", () => {
    expect(JSON.stringify(unpack(embedded(renderReport(results))))).toBe(JSON.stringify(studyOf(results)));
  });

  it("in a scan's index", () => {
    const genes = HOSTILE.flatMap((name, i) => [
      analysedGene(name, 1, 0.01, `gene${i}`),
      { gene: `${name}!`, status: 'failed' as const, reason: name },
    ]);
    const page = renderScanIndex(madeUpScan(genes, HOSTILE));
    expect(embedded(page).genes).toEqual(genes);
    expect(page).not.toMatch(/<img|<svg/);
    expect(page.match(/<\/script/g)).toHaveLength(2);
  });

  it('whatever their characters', () => {
    const unit = fc.oneof(
      fc.constantFrom(...`<>&"'`),
      fc.nat(0xffff).map((code) => String.fromCharCode(code)),
      fc.constantFrom('\0', '\r', '\ud800'),
    );
    fc.assert(
      fc.property(fc.string({ unit }), (name) => {
        const { nodes } = parseSvg(element('text', { id: name }, name).source);
        expect(nodes).toHaveLength(1);
        const original = [...name];
        expect([...nodes[0]!.text].map((c, i) => (c === '\uFFFD' ? original[i] : c))).toEqual(original);
      }),
    );
  });
});
