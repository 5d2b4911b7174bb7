import { scaleLinear, scaleSqrt } from 'd3-scale';
import { offBaseline } from '../numbers.js';
import type { Content } from '../markup.js';
import { referenceNumbering } from '../numbering.js';
import type { Study } from '../study.js';
import { isWhole, thinned, ticksOf, type Tick } from './axes.js';
import { shortened } from './text.js';

export interface Axis {
  /** The pixel of a site, or of a q. */
  place: (value: number) => number;
  ticks: Tick[];
  title: Content;
}

/** Above this −log10 q, a linear axis would press the 0.05 and 0.20 levels into its foot. */
const LINEAR_UP_TO = 14;

/** The axis ends at this q at the latest. */
export const OFF_SCALE = 1e-100;

/** TdG09's q can exceed 1, and any q can underflow to 0. */
function strength(q: number): number {
  return -Math.log10(Math.min(1, Math.max(q, OFF_SCALE)));
}

export function significanceAxis(qs: number[], bottom: number, top: number): Axis {
  const highest = Math.ceil(qs.reduce((most, q) => Math.max(most, strength(q)), 2));
  const compressed = highest > LINEAR_UP_TO;
  const scale = (compressed ? scaleSqrt : scaleLinear)([0, highest], [bottom, top]);
  const ticks = compressed
    ? [0, 1, 2, 5, 10, 20, 30, 50, 100]
        .filter((v) => v <= highest)
        .map((v) => ({ at: scale(v), text: String(v) }))
    : ticksOf(scale, 40).filter(isWhole);
  return {
    place: (q) => scale(strength(q)),
    ticks: thinned(ticks, 14),
    title: ['−log', offBaseline('10', 3, compressed ? '\u00A0q (square-root scale)' : '\u00A0q')],
  };
}

/** Columns are evenly spaced even with a reference, so that those in its gaps keep a place of their own. */
export function positionAxis({ siteCount, reference }: Study, left: number, right: number): Axis {
  const place = scaleLinear([0.5, siteCount + 0.5], [left + 4, right - 4]);
  const columns = reference
    ? referenceNumbering(reference).flatMap((known, index) => (known ? [index + 1] : []))
    : Array.from({ length: siteCount }, (_, index) => index + 1);
  const round = scaleLinear([1, columns.length], [left, right]).ticks(Math.max(3, (right - left) / 80));
  const ticks = [...new Set([1, ...round])].flatMap((position) => {
    const column = columns[position - 1];
    return column ? [{ at: place(column), text: String(position) }] : [];
  });
  const title = reference
    ? shortened(`Position in ${reference.name}`, right - left)
    : 'Site (column of the alignment)';
  return { place, ticks: thinned(ticks, 30), title };
}
