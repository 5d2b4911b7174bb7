// What the tree of groups and the tree of one site's residues have in common.
import type { Shift } from '../../phylo/shifts.js';
import { isTip, type LabelledTree } from '../../phylo/tree.js';
import { element, rounded, type Content } from '../markup.js';
import { bottomAxis, ticksOf } from './axes.js';
import { label, layer } from './drawing.js';
import type { Key } from './legend.js';
import { GRID, groupColour, INK, PAPER } from './palette.js';
import type { Point } from './point-labels.js';
import { shortened, textWidth } from './text.js';
import type { TreeLayout } from './tree-layout.js';

const NAME_SIZE = 10;

/** The height of a row that holds a tip's name. */
const NAMED_ROW = 12;

/** A tree with up to this many tips fits on a page with its names. */
export const FEW_TIPS = 100;

/** The height of the tips' rows: enough for names, or else no more than `most`. */
export function treeHeight(tips: number, named: boolean, most: number): number {
  const roomy = tips * (tips <= 30 ? 16 : NAMED_ROW);
  return named ? roomy : Math.min(roomy, most);
}

/** One path for each group, however many branches it has. */
export function branches(tree: LabelledTree, { x, y, firstY, lastY, row }: TreeLayout): Content {
  const paths: string[] = [];
  const add = (group: number, d: string): void => {
    paths[group] = (paths[group] ?? '') + d;
  };
  tree.forEach(({ parent, group, upperGroup }, node) => {
    const [right, level] = [rounded(x[node]!), rounded(y[node]!)];
    if (!isTip(tree, node)) add(group, `M${right} ${rounded(firstY[node]!)}V${rounded(lastY[node]!)}`);
    if (parent < 0) return;
    const left = rounded(x[parent]!);
    const cut = upperGroup === undefined ? left : rounded((left + right) / 2);
    if (upperGroup !== undefined) add(upperGroup, `M${left} ${level}H${cut}`);
    add(group, `M${cut} ${level}H${right}`);
  });
  const strokes = paths.flatMap((d, group) => element('path', { d, stroke: groupColour(group) }));
  const weight = Math.min(1.5, Math.max(0.75, 0.7 * row));
  return layer('branches', strokes, { fill: 'none', 'stroke-width': weight, 'stroke-linecap': 'square' });
}

/** The midpoint of a branch that is cut, and the top of one that lies wholly in the new group. */
export function shiftPoint(tree: LabelledTree, { x, y }: TreeLayout, { node }: Shift): Point {
  const { parent, upperGroup } = tree[node]!;
  return { x: upperGroup === undefined ? x[parent]! : (x[parent]! + x[node]!) / 2, y: y[node]! };
}

function diamond({ x, y }: Point, fill: string, r: number): Content {
  const d = `M${rounded(x)} ${rounded(y - r)}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
  return element('path', { d, fill, stroke: INK });
}

export function shiftKey(text: string): Key {
  return { symbol: diamond({ x: 0, y: 0 }, PAPER, 5), text };
}

export function shiftMarks(tree: LabelledTree, layout: TreeLayout, shifts: Shift[]): Content {
  const r = shifts.length * 12 > layout.frame.bottom - layout.frame.top ? 3 : 5;
  return layer(
    'shifts',
    shifts.map((shift) => diamond(shiftPoint(tree, layout, shift), groupColour(shift.to), r)),
  );
}

/** Faint lines that lead the eye from each tip to what is written of it. */
export function leaders({ tips, x, y }: TreeLayout, to: number): Content {
  const d = tips.map((tip) => `M${rounded(x[tip]! + 2)} ${rounded(y[tip]!)}H${rounded(to)}`).join('');
  return element('path', { class: 'leaders', d, fill: 'none', stroke: GRID, 'stroke-width': 0.75 });
}

/** The room that the longest name needs, up to `most`. */
export function namesWidth(tree: LabelledTree, most: number): number {
  const widest = tree.reduce((width, { name = '' }) => Math.max(width, textWidth(name, NAME_SIZE)), 0);
  return Math.min(Math.ceil(widest), most);
}

export function tipNames(tree: LabelledTree, { tips, y }: TreeLayout, left: number, room: number): Content {
  const names = tips.map((tip) => {
    const name = tree[tip]!.name!;
    const shown = shortened(name, room, NAME_SIZE);
    return label(left, y[tip]! - 0.5, [shown, shown !== name && element('title', {}, name)]);
  });
  return layer('tip-names', names, { 'font-size': NAME_SIZE });
}

export function distanceAxis({ scale, frame }: TreeLayout): Content {
  const short = frame.right - frame.left < 260;
  const title = short ? 'Distance from the root' : 'Distance from the root (branch length)';
  return bottomAxis(frame.left, frame.right, frame.bottom + 8, ticksOf(scale, 85), title);
}
