// Figures use presentation attributes, real text and named groups, and no style sheet, clip path or filter:
// that is what every vector editor can open and change.
import { element, markup, rounded, type Attributes, type Content, type Markup } from '../markup.js';
import { INK, PAPER } from './palette.js';

export interface Drawing {
  width: number;
  height: number;
  content: Content;
}

export const FONT_SIZE = 11.5;

/** Text whose middle is at `y`. Editors disagree about `dominant-baseline`, so the baseline is computed. */
export function label(x: number, y: number, content: Content, attributes: Attributes = {}): Markup {
  const size = Number(attributes['font-size'] ?? FONT_SIZE);
  return element('text', { x, y: y + 0.35 * size, ...attributes }, content);
}

export function line(
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  stroke: string,
  more?: Attributes,
): Markup {
  return element('line', { x1, y1, x2, y2, stroke, ...more });
}

export function box(x: number, y: number, width: number, height: number, fill: string): Markup {
  return element('rect', { x, y, width, height, fill });
}

export function layer(name: string, content: Content, attributes: Attributes = {}): Markup {
  return element('g', { class: name, ...attributes }, content);
}

export function moved(x: number, y: number, content: Content): Markup {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, content);
}

/** Drawings one below another. */
export function stack(drawings: Drawing[], gap: number): Drawing {
  let y = 0;
  const content = drawings.map((drawing) => {
    const placed = moved(0, y, drawing.content);
    y += drawing.height + gap;
    return placed;
  });
  return { width: Math.max(...drawings.map(({ width }) => width)), height: y - gap, content };
}

export function sideBySide(left: Drawing, right: Drawing, gap: number): Drawing {
  return {
    width: left.width + gap + right.width,
    height: Math.max(left.height, right.height),
    content: [left.content, moved(left.width + gap, 0, right.content)],
  };
}

function svg({ width, height, content }: Drawing, attributes: Attributes): Markup {
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const type = { 'font-family': 'Arial, Helvetica, sans-serif', 'font-size': FONT_SIZE, fill: INK };
  const viewBox = `0 0 ${size.width} ${size.height}`;
  return element('svg', { ...attributes, ...size, viewBox, ...type }, content);
}

export function inlineSvg(drawing: Drawing, description: string): Markup {
  return svg(drawing, { role: 'img', 'aria-label': description });
}

/** The text of an SVG file: the drawing on white, with a margin. */
export function svgFile(drawing: Drawing, title: string): string {
  const margin = 16;
  const [width, height] = [Math.ceil(drawing.width) + 2 * margin, Math.ceil(drawing.height) + 2 * margin];
  const content = [
    element('title', {}, title),
    box(0, 0, width, height, PAPER),
    moved(margin, margin, drawing.content),
  ];
  const root = svg({ width, height, content }, { xmlns: 'http://www.w3.org/2000/svg' });
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`.source;
}
