import { walk } from '../phylo/walk.js';
import { LIMITS } from './limits.js';
import { parseLength, type ParsedNode, type ParsedTree } from './parsed.js';
import { errorAt, pastLimit } from './problems.js';
import type { TextFile } from './text.js';
import { escapeXml, readXml, type XmlElement } from './xml.js';

/** Where a clade without a name of its own may find one, best first. */
const OTHER_NAMES = ['taxonomy/scientific_name', 'taxonomy/code', 'sequence/name', 'sequence/accession'];

/** The first phylogeny of a file, if it has one. A clade's properties become attributes. */
export function parsePhyloXml(file: TextFile): ParsedTree | undefined {
  const tree: ParsedTree = { nodes: [], treesInFile: 0 };
  const { nodes } = tree;
  const open: { index: number; otherNames: Map<string, string> }[] = [];

  const describe = (node: ParsedNode, { name, text, attributes, line }: XmlElement): void => {
    if (name === 'name') node.name = text.trim() || undefined;
    else if (name === 'branch_length') node.length = parseLength(text, file.name, line);
    else if (name === 'property' && attributes.ref) {
      (node.attributes ??= new Map()).set(attributes.ref.replace(/^[^:]*:/, ''), text.trim());
    }
  };
  readXml(file, {
    open({ name, attributes, line }) {
      if (name === 'phylogeny') tree.treesInFile++;
      if (name !== 'clade' || tree.treesInFile !== 1) return;
      if (nodes.length === LIMITS.nodes) throw pastLimit(file.name, LIMITS.nodes, 'nodes in its tree');
      if (open.length === 0 && nodes.length > 0) {
        throw errorAt(
          file.name,
          line,
          'the phylogeny has a second root',
          'Enclose its clades in one <clade>.',
        );
      }
      const length = parseLength(attributes.branch_length, file.name, line);
      nodes.push({ parent: open.at(-1)?.index ?? -1, length, line });
      open.push({ index: nodes.length - 1, otherNames: new Map() });
    },
    close(element) {
      const { name, parent, text } = element;
      if (tree.treesInFile !== 1) return;
      if (name === 'name' && parent?.name === 'phylogeny') tree.title = text.trim();
      const clade = open.at(-1);
      if (!clade) return;
      const node = nodes[clade.index]!;
      if (name === 'clade') {
        open.pop();
        node.name ??= OTHER_NAMES.map((path) => clade.otherNames.get(path)).find(Boolean);
      } else if (parent?.name === 'clade') describe(node, element);
      else clade.otherNames.set(`${parent?.name ?? ''}/${name}`, text.trim());
    },
  });
  return nodes.length > 0 ? tree : undefined;
}

/** A clade a line, without indentation, which would make a deep tree's file grow with the square of its size. */
export function formatPhyloXml(nodes: readonly ParsedNode[]): string {
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<phyloxml xmlns="http://www.phyloxml.org">',
    '<phylogeny rooted="true">',
  ];
  walk(nodes, {
    enter: (node) => lines.push(`<clade>${cladeContent(nodes[node]!)}`),
    leave: () => lines.push('</clade>'),
  });
  lines.push('</phylogeny>', '</phyloxml>', '');
  return lines.join('\n');
}

/** The elements of a clade, in the order that the schema demands. */
function cladeContent({ name, length, attributes = new Map<string, string>() }: ParsedNode): string {
  let content = name === undefined ? '' : `<name>${escapeXml(name)}</name>`;
  if (length !== undefined) content += `<branch_length>${length}</branch_length>`;
  const colour = attributes.get('!color');
  if (colour) {
    const [red, green, blue] = Buffer.from(colour.slice(1), 'hex');
    content += `<color><red>${red!}</red><green>${green!}</green><blue>${blue!}</blue></color>`;
  }
  for (const [key, value] of attributes) {
    if (key === '!color') continue;
    content += `<property ref="phyloshift:${key}" datatype="xsd:string" applies_to="clade">${escapeXml(value)}</property>`;
  }
  return content;
}
