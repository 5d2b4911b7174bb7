import type { CorrectedSite } from '../../documents/types.js';
import { compareText, withCommas } from '../../words.js';
import { percent } from '../describe-change.js';
import type { Content } from '../markup.js';
import { AXIS_HEIGHT, bottomAxis } from './axes.js';
import { box, label, layer, line, stack, type Drawing } from './drawing.js';
import { groupKey, legend, swatch } from './legend.js';
import { FAINT, GRID, groupColour, MUTED, NULL_MODEL } from './palette.js';

const BAR = 12;
const PADDING = 6;
const LETTERS = 22;
const VALUES = 36;
const TOP = 22;

interface Bar {
  share: number;
  text: string;
  fill: string;
}

/** The residues seen at a site: the commoner before the rarer. */
export function residuesOf(site: CorrectedSite): string[] {
  const totals = new Map<string, number>();
  for (const counts of Object.values(site.counts)) {
    for (const [residue, n] of Object.entries(counts)) totals.set(residue, (totals.get(residue) ?? 0) + n);
  }
  return [...totals].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0])).map(([residue]) => residue);
}

/** Observed counts and fitted frequencies, row by row but in separate charts: they can differ widely. */
export function drawProfiles(site: CorrectedSite, groups: string[], width: number): Drawing {
  const totals = groups.map((group) => Object.values(site.counts[group]!).reduce((sum, n) => sum + n, 0));
  const chart = (width - LETTERS) / 2;
  const [observedAt, fittedAt, span] = [LETTERS, LETTERS + chart, chart - VALUES - 4];
  const bars = (left: number, top: number, values: Bar[]): Content =>
    values.map(({ share, text, fill }, i) => [
      share > 0 && box(left, top + i * BAR + 1, Math.max(share * span, 0.75), BAR - 2, fill),
      label(left + share * span + 4, top + (i + 0.5) * BAR, text, { 'font-size': 10, fill: MUTED }),
    ]);

  let y = TOP;
  const rows = residuesOf(site).map((residue) => {
    const observed = groups.map((group, g) => {
      const n = site.counts[group]![residue] ?? 0;
      return { share: n && n / totals[g]!, text: String(n), fill: groupColour(g) };
    });
    const fitted = fittedBars(site, groups, residue);
    const top = y + PADDING;
    const rule = line(0, y, width, y, GRID);
    y = top + Math.max(observed.length, fitted.length) * BAR + PADDING;
    const middle = top + (groups.length * BAR) / 2;
    return [
      rule,
      label(2, middle, residue, {
        'font-size': 13,
        'font-weight': 'bold',
        fill: fitted.length ? undefined : MUTED,
      }),
      layer('observed', bars(observedAt, top, observed)),
      fitted.length > 0
        ? layer('fitted', bars(fittedAt, top, fitted))
        : label(fittedAt + 4, middle, 'too rare to fit', {
            'font-size': 10,
            'font-style': 'italic',
            fill: MUTED,
          }),
    ];
  });

  const frame = (left: number, title: string, axis: string): Content => [
    label(left, 8, title, { 'font-weight': 'bold' }),
    line(left, TOP, left, y, FAINT),
    bottomAxis(
      left,
      left + span,
      y,
      [0, 50, 100].map((n) => ({ at: left + (n / 100) * span, text: String(n) })),
      axis,
    ),
  ];
  const content = [
    rows,
    frame(observedAt, 'Observed counts', '% of the group'),
    frame(fittedAt, 'Fitted frequencies', 'Frequency (%)'),
  ];
  const keys = [
    ...groups.map((group, g) => groupKey(g, `${group} (n = ${withCommas(totals[g]!)})`)),
    { symbol: swatch(NULL_MODEL), text: 'All groups alike (null model)' },
  ];
  return stack([legend(keys, width), { width, height: y + AXIS_HEIGHT, content }], 8);
}

function fittedBars(site: CorrectedSite, groups: string[], residue: string): Bar[] {
  if (!site.residues.includes(residue)) return [];
  const bar = (share: number, fill: string): Bar => ({ share, text: percent(share), fill });
  return [
    ...groups.map((group, g) => bar(site.alternative.frequencies[group]![residue]!, groupColour(g))),
    bar(site.null.frequencies[residue]!, NULL_MODEL),
  ];
}
