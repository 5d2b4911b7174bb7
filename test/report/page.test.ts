import { describe, expect, it } from 'vitest';
import { renderReport, renderScanIndex } from '../../src/report/index.js';
import { siteFilter } from '../../src/report/site-filter.js';
import { studyOf } from '../../src/report/study.js';
import { analysedGene, madeUpResults, madeUpScan, SITES, type Sketch } from './fixtures.js';

/** What a page says without its script. */
const plainText = (page: string) =>
  page
    .replace(/<(script|style)\b.*?<\/\1>/gs, '')
    .replace(/<\/?(strong|span|code|a)\b[^>]*>/g, '')
    .replace(/(<[^>]+>|\s)+/g, ' ')
    .replaceAll('&#39;', "'");
const read = (sketch?: Sketch) => plainText(renderReport(madeUpResults(sketch)));

describe("a gene's page, in plain HTML", () => {
  it('answers its six questions in order', () => {
    const titles = [...renderReport(madeUpResults()).matchAll(/<h2>(\w+)/g)].map(([, word]) => word);
    expect(titles).toEqual(['What', 'Where', 'Which', 'Why', 'Is', 'Repeat']);
  });

  it('says what was found, among which groups, by which p-value, with every warning', () => {
    const text = read({ warnings: ['First warning.', 'Second warning.'], missing: [1, 2] });
    expect(text).toContain(
      '2 of 5 tested sites differ in amino-acid preference between Av and Hu, at a false discovery rate of 0.05.',
    );
    expect(text).toContain('5 tested of 40 33 conserved, 2 not fitted');
    expect(text).toContain('Av, 10 tips Hu, 10 tips 1 shift on the tree');
    expect(text).toContain('χ² approximation');
    expect(text).toContain('2 warnings from the earlier steps First warning. Second warning.');
    expect(text).toContain('JavaScript is off');
  });

  it('does not take no findings for no difference', () => {
    expect(read({ tested: [SITES[0]!] })).toMatch(
      /No site was found to differ .* does not show that the groups are alike/,
    );
    expect(read({ tested: [] })).toContain('No site could be tested.');
  });

  it("words each correction's guarantee", () => {
    const holm = read({ settings: { method: 'holm' } });
    expect(holm).toContain('family-wise error rate of 0.05');
    expect(holm).not.toMatch(/FDR|false discovery/);
    expect(read({ settings: { method: 'tdg09' } })).toContain('can exceed 1');
  });

  it('repeats the attribute that gave the groups', () => {
    expect(read({ settings: { groupSource: 'tags', tagAttribute: 'host' } })).toContain(
      '--tag-attribute host',
    );
  });

  it('gives methods, a citation, a command, versions and digests', () => {
    const sketch: Sketch = {
      gene: "it's",
      family: { genes: 12, tests: 2146 },
      settings: {
        bootstrap: 999,
        seed: 0,
        alpha: 0.1,
        rooting: 'midpoint',
        groupSource: 'traits',
        matrix: 'lg',
      },
    };
    const text = read(sketch);
    const { inputDigest, programVersion } = madeUpResults(sketch);
    expect(text).toContain('test of Tamuri et al. (2009), using LG exchangeabilities');
    expect(text).toContain('up to 999 replicates per site, with sequential stopping, seed 0');
    expect(text).toContain('corrected over 2,146 tested sites in 12 genes');
    expect(text).toContain('doi:10.1371/journal.pcbi.1000564');
    expect(text).toContain(
      `--gene 'it'\\''s' --sequence-type protein --groups Av Hu --traits TRAITS --midpoint --matrix lg --min-count 2 --bootstrap 999 --seed 0 --method bh --alpha 0.1`,
    );
    expect(text).toContain('This gene was part of a scan');
    expect(text).toContain(`Computed by phyloshift ${programVersion}`);
    expect(text).toContain(inputDigest);
  });
});

it("a scan's index ranks and links the genes with findings, and gives failures their reasons, in plain HTML", () => {
  const failed = { gene: 'NP', status: 'failed', reason: 'A sequence is not in the tree.' } as const;
  const page = renderScanIndex(
    madeUpScan([analysedGene('A', 1, 0.01), analysedGene('B', 2, 1e-5), analysedGene('C', 0, 0.6), failed]),
  );
  expect(plainText(page)).toContain('3 sites in 2 genes differ');
  expect(plainText(page)).toContain('3 analysed of 4 1 failed');
  expect(plainText(page)).toContain('NP: A sequence is not in the tree.');
  expect(page.match(/href="genes[^"]*"/g)).toEqual([
    'href="genes/B/report.html"',
    'href="genes/A/report.html"',
  ]);
});

describe("the table's search", () => {
  const matches = (query: string, sketch?: Sketch) => {
    const study = studyOf(madeUpResults(sketch));
    return study.tested.filter(siteFilter(study, query)).map(({ site }) => site);
  };

  it.each([
    ['', [3, 12, 20, 31, 38]],
    ['3', [3]],
    ['3, 38', [3, 38]],
    ['12 - 31', [12, 20, 31]],
    ['31-', [31, 38]],
    ['k', [12, 31]],
    ['E K', [12]],
    ['20-40 K', [31]],
    ['(', []],
  ])('reads %j', (query, sites) => expect(matches(query)).toEqual(sites));

  it("takes numbers for the reference's, unless they are called columns", () => {
    const reference = { name: 'maize', sequence: `----${'M'.repeat(36)}` };
    const found = ['M8', '8-16', '12', 'col. 3'].map((query) => matches(query, { reference }));
    expect(found).toEqual([[12], [12, 20], [], [3]]);
  });
});
