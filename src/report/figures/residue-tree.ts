import type { CorrectedSite } from '../../documents/types.js';
import { findShifts } from '../../phylo/shifts.js';
import type { Content } from '../markup.js';
import type { Study } from '../study.js';
import { AXIS_HEIGHT } from './axes.js';
import { box, label, layer, stack, type Drawing } from './drawing.js';
import { groupKey, legend } from './legend.js';
import { groupColour, inkOn, LANE, MUTED } from './palette.js';
import { residuesOf } from './profiles.js';
import { layOutTree, runsOf, type TreeLayout } from './tree-layout.js';
import {
  branches,
  distanceAxis,
  leaders,
  namesWidth,
  shiftKey,
  shiftMarks,
  tipNames,
  treeHeight,
} from './tree-parts.js';

/** The lane of gaps and unknown letters. */
const UNKNOWN = '?';
const TOP = 20;

/**
 * The tree with a site's residue at each tip. Each residue has a lane, and a tip is marked in its residue's lane in
 * the colour of its group. Twenty colours could not be told apart, nor letters read at a pixel a tip.
 */
export function drawResidueTree(study: Study, site: CorrectedSite, width: number, named: boolean): Drawing {
  const { tree, groups } = study;
  const residues = residuesOf(site);
  const letters = Array.from(site.column, (letter) => (residues.includes(letter) ? letter : UNKNOWN));
  const lanes = letters.includes(UNKNOWN) ? [...residues, UNKNOWN] : residues;
  const pitch = Math.max(10, Math.min(20, Math.floor((0.3 * width) / lanes.length)));
  const nameRoom = named ? namesWidth(tree, 0.45 * (width - pitch * lanes.length)) : 0;
  const namesAt = width - nameRoom;
  const lanesAt = namesAt - (named ? 4 : 0) - pitch * lanes.length;
  const bottom = TOP + treeHeight(letters.length, named, 480);
  const layout = layOutTree(tree, { left: 8, right: lanesAt - 8, top: TOP, bottom });

  const columns = lanes.map((residue, i) => {
    const left = lanesAt + i * pitch;
    const style = site.residues.includes(residue) ? { 'font-weight': 'bold' } : { fill: MUTED };
    const marked = layout.tips.map((tip, t) => (letters[t] === residue ? tree[tip]!.group : undefined));
    return layer('lane', [
      label(left + (pitch - 2) / 2, TOP - 10, residue, { 'text-anchor': 'middle', ...style }),
      box(left, TOP, pitch - 2, bottom - TOP, LANE),
      laneMarks(marked, layout, left, pitch - 2),
    ]);
  });
  const content = [
    layout.row >= 6 && leaders(layout, lanesAt),
    branches(tree, layout),
    shiftMarks(tree, layout, findShifts(tree)),
    columns,
    named && [
      tipLetters(study, site, layout, (t) => lanesAt + (lanes.indexOf(letters[t]!) + 0.5) * pitch - 1),
      tipNames(tree, layout, namesAt, nameRoom),
    ],
    distanceAxis(layout),
  ];
  const keys = [...groups.map((group, g) => groupKey(g, group)), shiftKey('Shift')];
  if (lanes.includes(UNKNOWN)) {
    keys.push({
      symbol: label(0, 0, UNKNOWN, { 'text-anchor': 'middle', fill: MUTED }),
      text: 'Gap or unknown',
    });
  }
  return stack([legend(keys, width), { width, height: bottom + 8 + AXIS_HEIGHT, content }], 6);
}

function laneMarks(
  groups: (number | undefined)[],
  { row }: TreeLayout,
  left: number,
  width: number,
): Content {
  return runsOf(groups).map(
    ({ value: group, start, length }) =>
      // A lone tip keeps a visible mark however large the tree.
      group !== undefined &&
      box(left, TOP + start * row, width, Math.max(length * row, 0.6), groupColour(group)),
  );
}

/** A tree with names is too long for the lanes' headings to stay in sight, so each mark repeats its letter. */
function tipLetters(
  { tree }: Study,
  { column }: CorrectedSite,
  layout: TreeLayout,
  x: (t: number) => number,
): Content {
  const letters = layout.tips.map((tip, t) =>
    label(x(t), layout.y[tip]! - 0.75, column[t], { fill: inkOn(tree[tip]!.group) }),
  );
  return layer('tip-residues', letters, { 'font-size': 9, 'font-weight': 'bold', 'text-anchor': 'middle' });
}
