// Attributes in the comments of a Newick tree: [&&NHX:a=1:b=2], or BEAST's and FigTree's [&a=1,b={2,3}].

export type CommentStyle = 'nhx' | 'beast';

/** The attributes that a comment holds. An ordinary comment has none. */
export function parseAttributes(comment: string): [key: string, value: string][] {
  if (!comment.startsWith('&')) return [];
  const fields = comment.startsWith('&&NHX') ? comment.slice(5).split(':') : splitBeast(comment.slice(1));
  return fields.flatMap((field) => {
    const equals = field.indexOf('=');
    return equals < 1 ? [] : [[unquote(field.slice(0, equals)), unescape(unquote(field.slice(equals + 1)))]];
  });
}

export function formatAttributes(attributes: ReadonlyMap<string, string>, style: CommentStyle): string {
  if (attributes.size === 0) return '';
  const pairs = [...attributes].map(([key, value]) => {
    // FigTree takes a colour only without quotes.
    if (style === 'nhx' || key === '!color') return `${key}=${key === '!color' ? value : escape(value)}`;
    return `${key}="${escape(value)}"`;
  });
  return style === 'nhx' ? `[&&NHX:${pairs.join(':')}]` : `[&${pairs.join(',')}]`;
}

/** Splits at the commas that are outside braces and quotes. */
function splitBeast(text: string): string[] {
  const fields: string[] = [];
  let [start, depth, quoted] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (character === ',' && depth === 0) {
      fields.push(text.slice(start, i));
      start = i + 1;
    }
  }
  fields.push(text.slice(start));
  return fields;
}

function unquote(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** Neither style has a way to escape its own punctuation, so it is written as in a URL. */
function escape(value: string): string {
  return value.replace(/[%[\](){}:;,='"\\\s]/g, (character) => {
    const encoded = encodeURIComponent(character);
    return encoded === character ? `%${character.charCodeAt(0).toString(16).toUpperCase()}` : encoded;
  });
}

function unescape(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    // A per cent sign that another program wrote as itself.
    return value;
  }
}
