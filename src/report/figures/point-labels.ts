import type { Content } from '../markup.js';
import { label } from './drawing.js';
import { textWidth } from './text.js';

export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const SIZE = 10.5;
const MARK_RADIUS = 4;

function around({ x, y }: Point, halfWidth: number, halfHeight: number): Bounds {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

function overlap(a: Bounds, b: Bounds): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * Names points of a lollipop plot, in order of merit: above, right or left of the mark, wherever no mark, stem or
 * earlier name is. A name that has no such place is left out, since a crowded one could be read as another's.
 */
export function pointLabels(named: (Point & { text: string })[], marks: Point[], frame: Bounds): Content {
  const taken = marks.flatMap((mark) => [
    around(mark, MARK_RADIUS, MARK_RADIUS),
    { left: mark.x, right: mark.x, top: mark.y, bottom: frame.bottom },
  ]);
  return named.map(({ x, y, text }) => {
    const half = textWidth(text, SIZE) / 2 + 1;
    const places = [
      { x, y: y - 15 },
      { x: x + half + 7, y },
      { x: x - half - 7, y },
    ];
    for (const place of places) {
      const bounds = around(place, half, SIZE / 2);
      if (bounds.left < frame.left || bounds.right > frame.right) continue;
      if (taken.some((other) => overlap(bounds, other))) continue;
      taken.push(around(place, half + 2, SIZE / 2));
      return label(place.x, place.y, text, { 'font-size': SIZE });
    }
    return undefined;
  });
}
