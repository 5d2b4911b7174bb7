// Node cannot measure text, and a figure must be laid out alike there and in a browser, so widths are estimated.
import type { Content } from '../markup.js';
import { FONT_SIZE, label, type Drawing } from './drawing.js';
import { MUTED } from './palette.js';

const FIRST_WIDE_SCRIPT = 0x2e80;

/** A character's width in Arial, in ems, erring on the wide side. */
function ems(character: string): number {
  if (" .,:;'|!ijlftI()/-r".includes(character)) return 0.31;
  if ('mwMW%@→…—'.includes(character) || character.codePointAt(0)! >= FIRST_WIDE_SCRIPT) return 0.96;
  return character >= 'A' && character <= 'Z' ? 0.72 : 0.57;
}

export function textWidth(text: string, size = FONT_SIZE): number {
  let width = 0;
  for (const character of text) width += ems(character);
  return width * size;
}

/** The text, cut with an ellipsis if it is wider than `room`. */
export function shortened(text: string, room: number, size = FONT_SIZE): string {
  if (textWidth(text, size) <= room) return text;
  let [kept, left] = ['', room / size - ems('…')];
  for (const character of text) {
    left -= ems(character);
    if (left < 0) break;
    kept += character;
  }
  return `${kept}…`;
}

/** A bold title, with quieter lines under it. */
export function heading(width: number, title: string, notes: Content[] = [], size = 13): Drawing {
  const bold = { 'font-size': size, 'font-weight': 'bold' };
  const content = [
    label(0, size / 2, shortened(title, width / 1.08, size), bold),
    notes.map((note, i) => label(0, size + 12 + 16 * i, note, { fill: MUTED })),
  ];
  return { width, height: size + 3 + 16 * notes.length, content };
}
