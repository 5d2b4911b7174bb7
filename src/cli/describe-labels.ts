import type { Labelled } from '../documents/types.js';
import { findShifts, type Shift } from '../phylo/shifts.js';
import { tipsPerGroup } from '../phylo/tree.js';
import { count, listOf, withCommas } from '../words.js';

const SHIFTS_SHOWN = 50;

const ROOT_REASONS = {
  named: 'it is named first in --groups',
  tree: 'the tree says so',
  untagged: 'it holds the untagged branches',
  parsimony: 'that needs the fewest shifts',
  size: 'no group needs fewer shifts there, and none of those that tie has more tips',
};

/** What a person needs to check a labelling: the groups, the root, and each shift. */
export function describeLabels({ groups, tree, settings }: Labelled): string[] {
  const tips = tipsPerGroup({ tree, groups });
  const sizes = groups.map((group, g) => `${group} (${count(tips[g]!, 'tip')})`);
  const { rooting, outgroup = [], rootGroupBy } = settings;
  const advice = rootGroupBy ? ' To choose another, name it first in --groups.' : '';
  const shifts = findShifts(tree);
  return [
    `Groups, from ${describeSource(settings)}: ${sizes.join(', ')}.`,
    ...(rooting === 'as-given'
      ? []
      : [`Rooted at the ${rooting}${outgroup.length > 0 ? ` ${listOf(outgroup)}` : ''}.`]),
    `The root is in ${groups[0]!}, because ${ROOT_REASONS[rootGroupBy ?? 'named']}.${advice}`,
    `${count(shifts.length, 'shift')}:`,
    ...shifts
      .slice(0, SHIFTS_SHOWN)
      .map((shift) => `  ${groups[shift.from]!} → ${groups[shift.to]!} ${describePlace(shift)}`),
    ...(shifts.length > SHIFTS_SHOWN
      ? [`  and ${withCommas(shifts.length - SHIFTS_SHOWN)} more, which an exported tree shows`]
      : []),
  ];
}

function describeSource({ groupSource, traitColumn, tagAttribute }: Labelled['settings']): string {
  if (groupSource === 'prefixes') return "the tips' prefixes and any inner labels";
  if (groupSource === 'tags')
    return tagAttribute === undefined ? "the tree's tags" : `the tree's attribute ${tagAttribute}`;
  return traitColumn === undefined ? 'the table' : `the table's column ${traitColumn}`;
}

function describePlace({ tips, firstTip, lastTip }: Shift): string {
  return tips === 1
    ? `on the branch to ${firstTip}`
    : `on the branch to the clade of ${count(tips, 'tip')} that spans ${firstTip} and ${lastTip}`;
}
