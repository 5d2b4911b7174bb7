import { SaxesParser } from 'saxes';
import { LIMITS } from './limits.js';
import { errorAt, excerpt, pastLimit } from './problems.js';
import type { TextFile } from './text.js';

/** An element, named without its namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  /** Complete when the element closes. */
  text: string;
  line: number;
  parent?: XmlElement;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  close?(element: XmlElement): void;
}

export function isXml({ text }: TextFile): boolean {
  return /^\s*</.test(text);
}

/** Streams a file's elements. saxes knows only XML's five entities, and never reads or expands declared ones. */
export function readXml(file: TextFile, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  // An XML declaration must come first, but a pasted file often has a blank line above it.
  const start = Math.max(0, file.text.search(/\S/));
  const linesSkipped = file.text.slice(0, start).split('\n').length - 1;
  let current: XmlElement | undefined;
  let depth = 0;
  const addText = (text: string): void => {
    if (current) current.text += text;
  };
  parser.on('error', ({ message }) => {
    const cause = excerpt(message.replace(/^\d+:\d+: |\.$/g, ''), 100);
    const remedy = cause.includes('entity')
      ? 'Write the text out in full: XML entities are not expanded.'
      : 'Export the tree again, or save it as Newick.';
    throw errorAt(file.name, parser.line + linesSkipped, `the XML is not well formed: ${cause}`, remedy);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.xmlDepth) throw pastLimit(file.name, LIMITS.xmlDepth, 'levels of elements');
    const line = parser.line + linesSkipped;
    current = { name: name.slice(name.indexOf(':') + 1), attributes, text: '', line, parent: current };
    visitor.open(current);
  });
  parser.on('closetag', () => {
    visitor.close?.(current!);
    current = current!.parent;
    depth--;
  });
  parser.write(file.text.slice(start)).close();
}

/** Text for an element or an attribute. XML has no way to write most control characters. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD');
}
