import { findShifts, type Shift } from '../../phylo/shifts.js';
import { tipsOf, tipsPerGroup, type LabelledTree } from '../../phylo/tree.js';
import { count } from '../../words.js';
import type { Content } from '../markup.js';
import type { Study } from '../study.js';
import { AXIS_HEIGHT } from './axes.js';
import { box, label, layer, stack, type Drawing } from './drawing.js';
import { groupKey, legend } from './legend.js';
import { groupColour, PAPER } from './palette.js';
import type { Point } from './point-labels.js';
import { shortened, textWidth } from './text.js';
import { layOutTree, runsOf, type TreeLayout } from './tree-layout.js';
import {
  branches,
  distanceAxis,
  leaders,
  namesWidth,
  shiftKey,
  shiftMarks,
  shiftPoint,
  tipNames,
  treeHeight,
} from './tree-parts.js';

const STRIP = 8;
const MOST_NUMBERED = 60;

/** The tree coloured by group, with each shift marked. Without names it fits on a screen at any size. */
export function drawTree(study: Study, width: number, named: boolean): Drawing {
  const { tree, groups } = study;
  const shifts = findShifts(tree);
  const groupRoom = Math.min(Math.ceil(Math.max(...groups.map((group) => textWidth(group)))), width / 5);
  const nameRoom = named ? namesWidth(tree, 0.4 * width) : 0;
  const stripAt = width - groupRoom - 5 - STRIP;
  const namesAt = stripAt - (named ? nameRoom + 4 : 0);
  const bottom = 10 + treeHeight(tipsOf(tree).length, named, 640);
  const layout = layOutTree(tree, { left: 20, right: namesAt - 8, top: 10, bottom });
  const content = [
    layout.row >= 6 && leaders(layout, namesAt - 2),
    branches(tree, layout),
    groupStrip(study, layout, stripAt, groupRoom),
    named && tipNames(tree, layout, namesAt, nameRoom),
    shifts.length <= MOST_NUMBERED && shiftNumbers(tree, layout, shifts),
    shiftMarks(tree, layout, shifts),
    distanceAxis(layout),
  ];
  const keys = [
    ...tipsPerGroup(study).map((tips, g) => groupKey(g, `${groups[g]!} (${count(tips, 'tip')})`)),
    shiftKey(`Shift, in the colour of the new group (${shifts.length})`),
  ];
  return stack([legend(keys, width), { width, height: bottom + 8 + AXIS_HEIGHT, content }], 4);
}

/** Each run of tips has its group as a block of colour and, where there is room, in words. */
function groupStrip(
  { tree, groups }: Study,
  { tips, row, frame }: TreeLayout,
  left: number,
  room: number,
): Content {
  const blocks = runsOf(tips.map((tip) => tree[tip]!.group)).map(({ value: group, start, length }) => {
    const [top, height] = [frame.top + start * row, length * row];
    return [
      box(left, top, STRIP, height, groupColour(group)),
      height >= 12 && label(left + STRIP + 5, top + height / 2, shortened(groups[group]!, room)),
    ];
  });
  return layer('groups', blocks);
}

/** The numbers of the page's list of shifts, each left of its mark unless another number or mark is there. */
function shiftNumbers(tree: LabelledTree, layout: TreeLayout, shifts: Shift[]): Content {
  const marks = shifts.map((shift) => shiftPoint(tree, layout, shift));
  const taken: Point[] = [...marks];
  const numbers = marks.map((mark, i) => {
    const place = [-6, 6]
      .map((dy) => ({ x: mark.x - 12, y: mark.y + dy }))
      .find(({ x, y }) => taken.every((other) => Math.abs(other.x - x) >= 11 || Math.abs(other.y - y) >= 10));
    if (!place) return undefined;
    taken.push(place);
    const half = i < 9 ? 4 : 6.5;
    return [box(place.x - half, place.y - 5, 2 * half, 10, PAPER), label(place.x, place.y - 0.5, i + 1)];
  });
  return layer('shift-numbers', numbers, { 'font-size': 10, 'font-weight': 'bold', 'text-anchor': 'middle' });
}
