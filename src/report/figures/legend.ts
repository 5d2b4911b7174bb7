import { element, type Content } from '../markup.js';
import { box, label, layer, moved, type Drawing } from './drawing.js';
import { groupColour } from './palette.js';
import { shortened, textWidth } from './text.js';

export interface Key {
  /** Drawn around the origin, within 12 px. */
  symbol: Content;
  text: string;
}

const ROW = 18;
const INDENT = 17;

export function swatch(fill: string): Content {
  return box(-5, -5, 10, 10, fill);
}

export function groupKey(group: number, text: string): Key {
  return { symbol: swatch(groupColour(group)), text };
}

/** A group's colour, to stand before its name in a line of HTML. */
export function groupDot(group: number): Content {
  return element(
    'svg',
    { class: 'dot', viewBox: '-5 -5 10 10', 'aria-hidden': 'true' },
    swatch(groupColour(group)),
  );
}

/** Keys in a row, wrapped to the width. */
export function legend(keys: Key[], width: number): Drawing {
  let [x, y] = [0, ROW / 2];
  const entries = keys.map((key) => {
    const text = shortened(key.text, width - INDENT);
    const needed = INDENT + textWidth(text);
    if (x > 0 && x + needed > width) [x, y] = [0, y + ROW];
    const entry = [moved(x + 6, y, key.symbol), label(x + INDENT, y, text)];
    x += needed + 16;
    return entry;
  });
  return { width, height: y + ROW / 2, content: layer('legend', entries) };
}
