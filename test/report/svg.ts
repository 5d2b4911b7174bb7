import { SaxesParser } from 'saxes';

export interface SvgNode {
  name: string;
  attributes: Record<string, string>;
  /** The classes of this element and of those around it. */
  layers: string[];
  /** All the text inside it. */
  text: string;
}

/** Every element of an SVG file, by a strict XML parser that throws at any flaw. */
export function parseSvg(source: string) {
  const nodes: SvgNode[] = [];
  const open: SvgNode[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const layers = [...(open.at(-1)?.layers ?? []), ...(attributes.class ? [attributes.class] : [])];
    nodes.push({ name, attributes, layers, text: '' });
    open.push(nodes.at(-1)!);
  });
  parser.on('text', (text) => open.forEach((node) => (node.text += text)));
  parser.on('closetag', () => open.pop());
  parser.write(source).close();
  const find = (name: string, layer?: string) =>
    nodes.filter((node) => node.name === name && (!layer || node.layers.includes(layer)));
  return {
    nodes,
    find,
    texts: (layer?: string) => find('text', layer).map(({ text }) => text.replaceAll('\u00A0', ' ').trim()),
    numbers: (name: string, layer: string, attribute: string) =>
      find(name, layer).map(({ attributes }) => Number(attributes[attribute])),
  };
}
