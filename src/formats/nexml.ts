// NeXML lists a tree's nodes and edges apart, in any order, and names its tips in a list of OTUs.
import { LIMITS } from './limits.js';
import { parseLength, type ParsedNode, type ParsedTree } from './parsed.js';
import { errorAt, excerpt, pastLimit } from './problems.js';
import type { TextFile } from './text.js';
import { readXml, type XmlElement } from './xml.js';

const EXPORT_AGAIN = 'Export the tree again, or save it as Newick.';

interface Vertex {
  node: ParsedNode;
  otu?: string;
  children: Vertex[];
  hasParent: boolean;
}

/** The first tree of a file, if it has one. The literal metadata of nodes and edges become attributes. */
export function parseNexml(file: TextFile): ParsedTree | undefined {
  const otus = new Map<string, string>();
  const vertices = new Map<string, Vertex>();
  const edges: XmlElement[] = [];
  const metadata = new Map<XmlElement, Map<string, string>>();
  let treesInFile = 0;
  let first: XmlElement | undefined;
  readXml(file, {
    open(element) {
      if (element.name !== 'tree') return;
      treesInFile++;
      first ??= element;
    },
    close(element) {
      const { name, attributes, parent, line, text } = element;
      const { id = '', label, otu, property, content } = attributes;
      if (name === 'otu') otus.set(id, label || id);
      if (!first || !parent) return;
      if (name === 'meta' && property && parent.parent === first) {
        const found = metadata.get(parent) ?? new Map<string, string>();
        metadata.set(parent, found.set(property.replace(/^[^:]*:/, ''), content ?? text.trim()));
      }
      if (parent !== first) return;
      if (name === 'edge') edges.push(element);
      else if (name === 'node') {
        if (vertices.has(id))
          throw errorAt(file.name, line, `two nodes have the id "${excerpt(id)}"`, EXPORT_AGAIN);
        const node = { parent: -1, name: label || undefined, line, attributes: metadata.get(element) };
        vertices.set(id, { node, otu, children: [], hasParent: false });
      }
      if (Math.max(vertices.size, edges.length) > LIMITS.nodes)
        throw pastLimit(file.name, LIMITS.nodes, 'nodes in its tree');
    },
  });
  if (!first) return undefined;

  for (const { node, otu } of vertices.values())
    if (otu !== undefined) node.name = otus.get(otu) ?? node.name ?? otu;
  for (const edge of edges) connect(file.name, edge, vertices, metadata.get(edge));
  const nodes = inPreOrder([...vertices.values()].find(({ hasParent }) => !hasParent));
  if (nodes.length === 0 || nodes.length < vertices.size) {
    throw errorAt(file.name, first.line, 'the edges do not join the nodes into one tree', EXPORT_AGAIN);
  }
  return { nodes, treesInFile, title: first.attributes.label ?? first.attributes.id };
}

function connect(
  file: string,
  edge: XmlElement,
  vertices: Map<string, Vertex>,
  metadata?: Map<string, string>,
): void {
  const { source = '', target = '', length } = edge.attributes;
  const [parent, child] = [vertices.get(source), vertices.get(target)];
  if (!parent || !child) {
    throw errorAt(
      file,
      edge.line,
      `an edge names the unknown node "${excerpt(parent ? target : source)}"`,
      EXPORT_AGAIN,
    );
  }
  if (child.hasParent)
    throw errorAt(file, edge.line, `node "${excerpt(target)}" has two parents`, EXPORT_AGAIN);
  child.hasParent = true;
  child.node.length = parseLength(length, file, edge.line);
  if (metadata) child.node.attributes = new Map([...(child.node.attributes ?? []), ...metadata]);
  parent.children.push(child);
}

function inPreOrder(root: Vertex | undefined): ParsedNode[] {
  const nodes: ParsedNode[] = [];
  const pending = root ? [root] : [];
  for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
    const index = nodes.push(vertex.node) - 1;
    for (const child of vertex.children.toReversed()) {
      child.node.parent = index;
      pending.push(child);
    }
  }
  return nodes;
}
