import { scaleLinear } from 'd3-scale';
import type { CorrectedSite } from '../../documents/types.js';
import { count } from '../../words.js';
import { decimal } from '../numbers.js';
import { AXIS_HEIGHT, bottomAxis, isWhole, leftAxis, ticksOf } from './axes.js';
import { box, layer, line, stack, type Drawing } from './drawing.js';
import { legend, swatch } from './legend.js';
import { INK, NULL_MODEL } from './palette.js';

const [LEFT, TOP, BOTTOM] = [50, 8, 128];

/** A histogram of the replicates' ΔlnL with the site's own, or nothing if no replicate was kept. */
export function drawNullDistribution(site: CorrectedSite, width: number): Drawing | undefined {
  const deltas = site.replicateDeltas ?? [];
  if (deltas.length === 0) return undefined;
  const right = width - 10;
  const x = scaleLinear([0, 1.02 * Math.max(site.deltaLnL, deltas.at(-1)![0], 1)], [LEFT, right]).nice(5);
  // Bins end on round values, so that a bar never straddles a tick.
  const step = x.ticks(35)[1]!;
  const bins = new Map<number, number>();
  for (const [delta, n] of deltas) {
    const bin = Math.floor(delta / step + 1e-9);
    bins.set(bin, (bins.get(bin) ?? 0) + n);
  }
  const y = scaleLinear([0, Math.max(...bins.values(), 2)], [BOTTOM, TOP]).nice(3);
  const bars = [...bins].map(([bin, n]) => {
    // A lone replicate in the tail matters most, and must not vanish.
    const height = Math.max(BOTTOM - y(n), 2);
    return box(x(bin * step), BOTTOM - height, x(step) - LEFT - 0.75, height, NULL_MODEL);
  });
  const thick = { 'stroke-width': 2 };
  const content = [
    leftAxis(LEFT, right, (TOP + BOTTOM) / 2, ticksOf(y, 40).filter(isWhole), 'Replicates'),
    layer('replicates', bars),
    bottomAxis(LEFT, right, BOTTOM, ticksOf(x, 70), 'ΔlnL (gain in log-likelihood)'),
    layer('observed-value', line(x(site.deltaLnL), TOP, x(site.deltaLnL), BOTTOM, INK, thick)),
  ];
  const replicates = deltas.reduce((sum, [, n]) => sum + n, 0);
  const keys = [
    { symbol: swatch(NULL_MODEL), text: `${count(replicates, 'replicate')} with no shift` },
    { symbol: line(0, -6, 0, 6, INK, thick), text: `Observed, ${decimal(site.deltaLnL)}` },
  ];
  return stack([legend(keys, width), { width, height: BOTTOM + AXIS_HEIGHT, content }], 6);
}
