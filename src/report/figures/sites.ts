import { byEvidence } from '../../documents/evidence.js';
import type { CorrectedSite } from '../../documents/types.js';
import { asRanges } from '../../words.js';
import { element, rounded, type Attributes, type Content } from '../markup.js';
import { level } from '../numbers.js';
import { siteNames, type Study } from '../study.js';
import { LENIENT, levelName, verdictOf, type Verdict } from '../terms.js';
import { AXIS_HEIGHT, bottomAxis, leftAxis } from './axes.js';
import { box, label, layer, line, type Drawing } from './drawing.js';
import { legend, swatch, type Key } from './legend.js';
import { FAINT, FOUND, GRID, INK, MUTED, PAPER, SUGGESTIVE } from './palette.js';
import { pointLabels, type Bounds, type Point } from './point-labels.js';
import { OFF_SCALE, positionAxis, significanceAxis, type Axis } from './sites-axes.js';
import { textWidth } from './text.js';

export interface SitePoint extends Point {
  site: CorrectedSite;
}

export interface SitesPlot extends Drawing {
  points: SitePoint[];
}

/** The marks differ in size and lightness as well as hue, so they survive printing in grey. */
const MARKS: Record<Verdict, Attributes & { r: number }> = {
  other: { r: 2, fill: PAPER, stroke: FAINT },
  suggestive: { r: 2.75, fill: SUGGESTIVE, stroke: FOUND, 'stroke-width': 0.5 },
  found: { r: 3.5, fill: FOUND, stroke: PAPER, 'stroke-width': 0.5 },
};

const NARROW = 560;

/** Significance along the protein: a lollipop for each tested site. */
export function drawSites(study: Study, width: number): SitesPlot {
  const { tested, settings } = study;
  const narrow = width < NARROW;
  const levels = [...new Set([0.05, LENIENT, settings.alpha])]
    .filter((q) => q > 0 && q < 1)
    .sort((a, b) => b - a);
  const levelNames = levels.map((q) => levelName(settings, q));
  const keys = legend(keysOf(study), width);
  const top = keys.height + 26;
  const margin = Math.max(...levelNames.map((name) => textWidth(name, 10.5))) + 12;
  const frame = { left: 42, right: width - margin, top, bottom: top + (narrow ? 190 : 230) };
  const x = positionAxis(study, frame.left, frame.right);
  const y = significanceAxis([...levels, ...tested.map(({ q }) => q)], frame.bottom, top);
  const points = tested.map((site) => ({ site, x: x.place(site.site), y: y.place(site.q) }));
  const middle = (top + frame.bottom) / 2;
  const content = [
    keys.content,
    unfitted(study.missing, x, frame),
    leftAxis(frame.left, frame.right, middle, y.ticks, y.title),
    bottomAxis(frame.left, frame.right, frame.bottom, x.ticks, x.title),
    levelLines(levels.map(y.place), levelNames, frame),
    lollipops(points, frame.bottom, narrow ? 0.75 : 1),
    layer('site-names', namesOf(study, points, frame), { 'text-anchor': 'middle' }),
    tested.length === 0 && label(width / 2, top + 30, 'No site could be tested', { 'text-anchor': 'middle' }),
  ];
  return { width, height: frame.bottom + AXIS_HEIGHT, content, points };
}

function keysOf({ tested, missing, settings }: Study): Key[] {
  const key = (verdict: Verdict, text: string): Key => ({
    symbol: element('circle', MARKS[verdict]),
    text: `${text} (${tested.filter((site) => verdictOf(site) === verdict).length})`,
  });
  const keys = [key('found', `Found, q ≤ ${level(settings.alpha)}`)];
  if (settings.alpha < LENIENT) keys.push(key('suggestive', `Not found, q ≤ ${level(LENIENT)}`));
  keys.push(key('other', 'Other tested sites'));
  if (tested.some(({ q }) => q < OFF_SCALE))
    keys.push({ symbol: arrowhead({ x: 0, y: 0 }), text: 'Off the scale' });
  if (missing.length > 0) keys.push({ symbol: swatch(GRID), text: `Not fitted (${missing.length})` });
  return keys;
}

/** A stretch that was never fitted must not look like one where nothing was found. */
function unfitted(missing: number[], x: Axis, { top, bottom }: Bounds): Content {
  const bands = asRanges(missing).map((range) => {
    const [first, last = first] = range.split('-').map(Number) as [number, number?];
    const left = x.place(first - 0.5);
    return box(left, top, x.place(last + 0.5) - left, bottom - top, GRID);
  });
  return missing.length > 0 && layer('not-fitted', bands);
}

/** `heights` go up the plot. Where they are close, their names are spread apart and joined to their lines. */
function levelLines(heights: number[], names: string[], { left, right }: Bounds): Content {
  let below = Infinity;
  const spread = heights.map((y) => (below = Math.min(y, below - 12)));
  const centring = (heights.at(-1)! - below) / 2;
  const lines = heights.map((y, i) => [
    line(left, y, right, y, INK, { 'stroke-width': 0.75, 'stroke-dasharray': i === 0 ? '2 3' : '6 3' }),
    element('path', {
      d: `M${rounded(right)} ${rounded(y)}l8 ${rounded(spread[i]! + centring - y)}`,
      stroke: FAINT,
    }),
    label(right + 11, spread[i]! + centring, names[i], { 'font-size': 10.5, fill: MUTED }),
  ]);
  return layer('levels', lines);
}

function arrowhead({ x, y }: Point): Content {
  return element('path', { d: `M${rounded(x)} ${rounded(y - 5)}l5 9h-10z`, fill: FOUND });
}

function lollipops(points: SitePoint[], bottom: number, zoom: number): Content {
  return Object.entries(MARKS).map(([verdict, { r, ...paint }]) => {
    const these = points.filter(({ site }) => verdictOf(site) === verdict);
    const d = these.map(({ x, y }) => `M${rounded(x)} ${rounded(y)}V${bottom}`).join('');
    const stroke = verdict === 'found' ? FOUND : FAINT;
    const stems = element('path', { d, fill: 'none', stroke, 'stroke-width': 0.75, 'stroke-opacity': 0.55 });
    const heads = these.map((point) =>
      point.site.q < OFF_SCALE
        ? arrowhead(point)
        : element('circle', { cx: point.x, cy: point.y, r: r * zoom }),
    );
    return these.length > 0 && layer(verdict, [stems, element('g', paint, heads)]);
  });
}

function namesOf(study: Study, points: SitePoint[], frame: Bounds): Content {
  const { short } = siteNames(study);
  const best = points
    .filter(({ site }) => site.significant)
    .sort((a, b) => byEvidence(a.site, b.site))
    .slice(0, Math.round((frame.right - frame.left) / 45));
  return pointLabels(
    best.map((point) => ({ ...point, text: short(point.site.site) })),
    points,
    frame,
  );
}
