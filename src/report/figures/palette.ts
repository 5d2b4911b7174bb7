export const INK = '#1c2128';
export const MUTED = '#59626d';
export const FAINT = '#9aa3ad';
export const GRID = '#e4e7eb';
export const NULL_MODEL = '#bfc5cc';
export const LANE = '#f1f3f5';
export const PAPER = '#ffffff';

/** For significance alone. Every other hue stands for a group. */
export const FOUND = '#54278f';
export const SUGGESTIVE = '#b3a5d6';

/** Okabe and Ito's colours for colour-blind readers, without the yellow that a thin line cannot carry. */
const GROUP_COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#d55e00',
  '#56b4e9',
  '#000000',
  '#999999',
];

/** Past eight groups the colours repeat; the figures also name the groups in words. */
export function groupColour(group: number): string {
  return GROUP_COLOURS[group % GROUP_COLOURS.length]!;
}

/** The colour of a letter written on a group's colour. */
export function inkOn(group: number): string {
  return ['#0072b2', '#000000'].includes(groupColour(group)) ? PAPER : INK;
}
