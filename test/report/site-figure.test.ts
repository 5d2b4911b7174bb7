import { describe, expect, it } from 'vitest';
import { siteFigure } from '../../src/report/index.js';
import { madeUpResults, SITES, type Sketch } from './fixtures.js';
import { parseSvg } from './svg.js';

const draw = (sketch?: Sketch) => parseSvg(siteFigure(madeUpResults(sketch), 12));
const site12 = (changes: object) => [{ ...SITES[1]!, ...changes }];

describe("a site's figure", () => {
  it('keeps observed counts apart from fitted frequencies, and fits no rare residue', () => {
    const svg = draw();
    // Rows E, K and D; in each Av, then Hu, then for the fit the null model.
    expect(svg.texts('observed')).toEqual(['9', '0', '1', '8', '0', '1']);
    expect(svg.texts('fitted')).toEqual(['79%', '17%', '50%', '21%', '83%', '50%']);
    expect(svg.texts()).toContain('too rare to fit');
    expect(svg.texts()).toContain('Observed: Av: E 90% → Hu: K 89%');
    expect(svg.texts()).toContain(
      'ΔlnL = 14.00 with 1 degree of freedom; χ² p = 4.0 × 10−7 ; q = 2.0 × 10−6',
    );
  });

  it("puts each tip's letter in its row and in its residue's lane", () => {
    const svg = draw();
    const lanes = svg.find('text', 'lane');
    expect(lanes.map(({ text }) => text)).toEqual(['E', 'K', 'D', '?']);
    const letters = svg.find('text', 'tip-residues');
    expect(letters.map(({ text }) => text).join('')).toBe('EEEEEEEEEKKKKKKKKK-D');
    const laneOf = (x?: string) => lanes.find(({ attributes }) => attributes.x === x)?.text;
    expect(letters.map(({ attributes }) => laneOf(attributes.x)).join('')).toBe('EEEEEEEEEKKKKKKKKK?D');
    const rows = svg.numbers('text', 'tip-names', 'y');
    letters.forEach(({ attributes }, i) => expect(Math.abs(Number(attributes.y) - rows[i]!)).toBeLessThan(1));
  });

  it('fits a large tree on a page, with marks and no names', () => {
    const svg = draw({ tipsPerGroup: 1000, tested: site12({ letters: ['E', 'K'] }) });
    expect(Number(svg.nodes[0]!.attributes.height)).toBeLessThan(800);
    expect(svg.texts('tip-names')).toEqual([]);
    const [lane, marks] = svg.numbers('rect', 'lane', 'height');
    expect(marks).toBe(lane! / 2);
  });

  it('draws the null distribution, with the observed value, only after a bootstrap', () => {
    expect(draw().find('rect', 'replicates')).toEqual([]);
    const svg = draw({
      settings: { bootstrap: 99 },
      tested: site12({
        deltaLnL: 2,
        replicateDeltas: [
          [0, 60],
          [0.01, 20],
          [1, 40],
          [3, 1],
        ],
      }),
    });
    const [eighty, forty, one] = svg.numbers('rect', 'replicates', 'height');
    expect(eighty).toBe(2 * forty!);
    expect(one).toBeGreaterThanOrEqual(2);
    const [, atOne, atThree] = svg.numbers('rect', 'replicates', 'x');
    expect(svg.numbers('line', 'observed-value', 'x1')[0]).toBeCloseTo((atOne! + atThree!) / 2, 1);
    expect(svg.texts('legend')).toEqual(
      expect.arrayContaining(['121 replicates with no shift', 'Observed, 2.00']),
    );
  });

  it('carries its cautions, and never prints a p of 0', () => {
    const stalled = { lnL: -40, rate: 1, converged: false, frequencies: { E: 0.5, K: 0.5 } };
    const text = draw({ tested: site12({ null: stalled, pChi2: 0, q: 0 }) })
      .texts()
      .join('\n');
    expect(text).toContain('The null fit did not converge.');
    expect(text).toContain('χ² p < 10−300');
  });

  it('copes with a bootstrap that drew no replicate and a group with only gaps', () => {
    const tested = site12({
      letters: ['EK', '-'],
      replicates: 0,
      replicateDeltas: [],
      redrawsExhausted: true,
    });
    const svg = draw({ settings: { bootstrap: 99 }, tested });
    expect(svg.texts()).toContain('The bootstrap stopped because testable columns were too rare.');
    expect(svg.texts('legend')).toContain('Hu (n = 0)');
    expect(JSON.stringify(svg.nodes)).not.toContain('NaN');
  });
});
