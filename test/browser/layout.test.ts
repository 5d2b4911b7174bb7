import { describe, expect, it } from 'vitest';
import { madeUpResults, manySites, SITES, type Sketch } from '../report/fixtures.js';
import { LAPTOP, layoutFlaws, open, openReport, PHONE, reportOn } from './pages.js';

const CASES: Record<string, Sketch> = {
  'many sites and tips': {
    siteCount: 600,
    tested: manySites(600),
    tipsPerGroup: 220,
    settings: { bootstrap: 999 },
  },
  'three groups with long names': {
    gene: 'ENSG00000139618_breast_cancer_type_2_susceptibility_protein',
    groups: ['Terrestrial_mammals_and_their_relatives', 'WHALES AND MANATEES', 'Bats'],
    reference: {
      name: 'Homo_sapiens_GRCh38_canonical_transcript_201',
      sequence: `${'-'.repeat(15)}${'M'.repeat(25)}`,
    },
  },
  'no findings': { tested: [SITES[0]!] },
  'all twenty residues at an extreme site': {
    tipsPerGroup: 40,
    settings: { alpha: 0.1 },
    tested: [{ site: 1, q: 0, letters: ['ARNDCQEGHI', 'LKMFPSTWYV-'] }, ...SITES],
  },
};

describe.each(Object.entries(CASES))('with %s, nothing overlaps or is cut off', (_, sketch) => {
  it.each([LAPTOP, PHONE])('at $width px', async (viewport) => {
    const page = await openReport(madeUpResults(sketch), { viewport });
    expect(await layoutFlaws(page)).toEqual([]);
    for (const names of ['#site-names', '#tree-names']) await page.click(names);
    expect(await layoutFlaws(page)).toEqual([]);
  });

  it('in the SVG files', async () => {
    const { site } = (sketch.tested ?? SITES)[0]!;
    const folder = reportOn(madeUpResults(sketch), '--site', String(site));
    for (const file of ['sites.svg', 'tree.svg', `site-${site}.svg`]) {
      expect(await layoutFlaws(await open(folder.path(file)))).toEqual([]);
    }
  });
});

it('draws its figures again when the window changes', async () => {
  const page = await openReport(madeUpResults());
  await page.setViewportSize(PHONE);
  for (const figure of ['#plot', '#profiles']) {
    await expect.poll(() => page.getAttribute(`${figure} svg`, 'width'), { timeout: 20_000 }).toBe('328');
  }
});
