import { findShifts, type Shift } from '../../phylo/shifts.js';
import { tipsOf } from '../../phylo/tree.js';
import { withCommas } from '../../words.js';
import { inlineSvg } from '../figures/drawing.js';
import { treeFile } from '../figures/files.js';
import { groupDot } from '../figures/legend.js';
import { FEW_TIPS } from '../figures/tree-parts.js';
import { drawTree } from '../figures/tree.js';
import { markup, type Content } from '../markup.js';
import type { Study } from '../study.js';
import { atEachWidth, byId, fill, inputById, savesSvg } from './dom.js';
import { Table, type Column } from './table.js';

/** With names, a tree needs this width, and scrolls sideways in a narrower place. */
const NAMED_WIDTH = 480;

export function treeWidth(container: HTMLElement, named: boolean): number {
  return Math.max(container.clientWidth, named ? NAMED_WIDTH : 0);
}

/** The switch for a tree's tip names. They start on where they fit. */
export function namesSwitch(
  id: string,
  { tree }: Study,
  container: HTMLElement,
  draw: () => void,
): HTMLInputElement {
  const names = inputById(id);
  names.checked = tipsOf(tree).length <= FEW_TIPS && container.clientWidth >= NAMED_WIDTH;
  names.addEventListener('change', draw);
  return names;
}

/** The tree coloured by group, and the list of its shifts. */
export function startTreePanel(study: Study): void {
  const container = byId('tree');
  const draw = (): void => {
    const drawing = drawTree(study, treeWidth(container, names.checked), names.checked);
    fill(container, inlineSvg(drawing, 'The tree coloured by group, with each shift marked'));
  };
  const names = namesSwitch('tree-names', study, container, draw);
  atEachWidth(container, draw);
  savesSvg(byId('save-tree'), () => ['tree.svg', treeFile(study, names.checked)]);
  listShifts(study);
}

function listShifts({ tree, groups }: Study): void {
  const shifts = findShifts(tree).map((shift, i) => ({ ...shift, number: i + 1 }));
  const group = (g: number): Content => markup`<span class="group">${groupDot(g)}${groups[g]}</span>`;
  const clade = ({ firstTip, lastTip, tips }: Shift): Content =>
    tips === 1 ? firstTip : markup`${firstTip} <span class="quiet">to</span> ${lastTip}`;
  const columns: Column<(typeof shifts)[number]>[] = [
    { heading: 'Shift', cell: ({ number }) => number, compare: (a, b) => a.number - b.number },
    { heading: 'Groups', classes: 'text', cell: ({ from, to }) => [group(from), ' → ', group(to)] },
    {
      heading: 'Tips',
      classes: 'number',
      cell: ({ tips }) => withCommas(tips),
      compare: (a, b) => a.tips - b.tips,
    },
    { heading: 'Clade, from its first tip to its last', classes: 'text', cell: clade },
  ];
  if (shifts.length === 0) return;
  new Table(byId('shift-table'), { label: 'Shifts', columns, pageSize: 10, sortedBy: columns[0] }).show(
    shifts,
  );
}
