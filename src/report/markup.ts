// Names come from users' files. All HTML and SVG is built here, where a string is always escaped and only a
// `Markup` passes through, so a name cannot become a tag by someone's forgetting to escape it.

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` leave nothing, so that a condition can stand before a part. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Beside the five of `ENTITIES`: what XML forbids, and the marks that would reverse the text after a name. */
const UNSAFE = /[&<>"'\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;

function escape(character: string): string {
  return ENTITIES[character] ?? (character === '\n' || character === '\t' ? character : '\uFFFD');
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string') return content.replace(UNSAFE, escape);
  if (typeof content === 'number') return String(content);
  return content ? content.map(sourceOf).join('') : '';
}

/** A template whose values are escaped. Attributes in it must be quoted. */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Markup {
  let source = literals[0]!;
  for (let i = 0; i < values.length; i++) source += sourceOf(values[i]) + literals[i + 1]!;
  return new Markup(source);
}

export type Attributes = Record<string, string | number | undefined>;

/** A hundredth of a pixel is finer than any print. */
export function rounded(coordinate: number): number {
  return Math.round(coordinate * 100) / 100;
}

/** An SVG element. Attributes that are numbers are taken for coordinates. */
export function element(name: string, attributes: Attributes, content?: Content): Markup {
  let source = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined)
      source += ` ${key}="${typeof value === 'number' ? rounded(value) : sourceOf(value)}"`;
  }
  return new Markup(content === undefined ? `${source}/>` : `${source}>${sourceOf(content)}</${name}>`);
}

/** JSON for the inside of a script element, which only a "<" could end. */
export function embeddedJson(value: unknown): Markup {
  return new Markup(JSON.stringify(value).replaceAll('<', '\\u003c'));
}
