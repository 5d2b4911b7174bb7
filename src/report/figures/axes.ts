import type { ScaleLinear } from 'd3-scale';
import type { Content, Markup } from '../markup.js';
import { label, layer, line, moved } from './drawing.js';
import { GRID, MUTED } from './palette.js';

export interface Tick {
  at: number;
  text: string;
}

/** The room that `bottomAxis` takes below its line. */
export const AXIS_HEIGHT = 40;

/** Round values of a scale, about `spacing` pixels apart. */
export function ticksOf(scale: ScaleLinear<number, number>, spacing: number): Tick[] {
  const [from, to] = scale.range() as [number, number];
  const values = scale.ticks(Math.max(2, Math.abs(to - from) / spacing));
  return values.map((value) => ({ at: scale(value), text: String(value) }));
}

export function isWhole({ text }: Tick): boolean {
  return Number.isInteger(Number(text));
}

/** Leaves out each tick that is closer than `spacing` to the one before. */
export function thinned(ticks: Tick[], spacing: number): Tick[] {
  const kept: Tick[] = [];
  for (const tick of ticks) if (!(Math.abs(tick.at - (kept.at(-1)?.at ?? NaN)) < spacing)) kept.push(tick);
  return kept;
}

export function bottomAxis(left: number, right: number, y: number, ticks: Tick[], title: Content): Markup {
  const marks = ticks.map(({ at, text }) => [
    line(at, y, at, y + 4, MUTED),
    label(at, y + 13, text, { fill: MUTED }),
  ]);
  const content = [line(left, y, right, y, MUTED), marks, label((left + right) / 2, y + 31, title)];
  return layer('x-axis', content, { 'text-anchor': 'middle' });
}

/** Values and grid lines across a plot. The title stands at the drawing's left edge. */
export function leftAxis(left: number, right: number, middle: number, ticks: Tick[], title: Content): Markup {
  const marks = ticks.map(({ at, text }) => [
    line(left, at, right, at, GRID),
    label(left - 6, at, text, { fill: MUTED, 'text-anchor': 'end' }),
  ]);
  const upright = label(0, 0, title, { transform: 'rotate(-90)', 'text-anchor': 'middle' });
  return layer('y-axis', [marks, moved(7, middle, upright)]);
}
