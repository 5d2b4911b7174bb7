// Picks the reader for a file by its content.
import { InputError } from '../errors.js';
import { isClustal, parseClustal } from './clustal.js';
import { isFasta, parseFasta } from './fasta.js';
import { linesOf } from './lines.js';
import { isNewick, parseNewick } from './newick.js';
import { parseNexml } from './nexml.js';
import { isNexus, parseNexusTree } from './nexus.js';
import { parseNexusMatrix } from './nexus-matrix.js';
import type { ParsedAlignment, ParsedTree } from './parsed.js';
import { isPhylip, parsePhylip } from './phylip.js';
import { parsePhyloXml } from './phyloxml.js';
import { errorAt, excerpt } from './problems.js';
import { isStockholm, parseStockholm } from './stockholm.js';
import { tidyText, type TextFile } from './text.js';
import { isXml } from './xml.js';

const SWAPPED = 'Check that --alignment and --tree are not swapped.';
const ALIGNMENT_FORMATS = 'Give an alignment in FASTA, PHYLIP, PAML, NEXUS, Clustal or Stockholm format.';
const TREE_FORMATS = 'Give a tree in Newick, NHX, NEXUS, phyloXML or NeXML format.';

export function parseAlignment(input: TextFile): ParsedAlignment {
  const file = tidied(input, ALIGNMENT_FORMATS);
  const alignment = alignmentReader(file)?.(file);
  if (alignment) return alignment;
  if (isNewick(file) || (isXml(file) ? parseXmlTree(file) : isNexus(file) && parseNexusTree(file))) {
    throw new InputError(`${file.name} holds a tree, not an alignment.`, SWAPPED);
  }
  throw unrecognised(file, 'an alignment', ALIGNMENT_FORMATS);
}

export function parseTree(input: TextFile): ParsedTree {
  const file = tidied(input, TREE_FORMATS);
  if (isNewick(file)) return parseNewick(file);
  const tree = isXml(file) ? parseXmlTree(file) : isNexus(file) ? parseNexusTree(file) : undefined;
  if (tree) return tree;
  const alignment = alignmentReader(file)?.(file);
  if (alignment?.readTree) return alignment.readTree();
  if (alignment) throw new InputError(`${file.name} holds an alignment, not a tree.`, SWAPPED);
  throw unrecognised(file, 'a tree', TREE_FORMATS);
}

function alignmentReader(file: TextFile): ((file: TextFile) => ParsedAlignment | undefined) | undefined {
  if (isNexus(file)) return parseNexusMatrix;
  if (isStockholm(file)) return parseStockholm;
  if (isFasta(file)) return parseFasta;
  // A PAML tree file starts with two numbers too.
  if (isPhylip(file) && !isNewick(file)) return parsePhylip;
  return isClustal(file) ? parseClustal : undefined;
}

function parseXmlTree(file: TextFile): ParsedTree | undefined {
  return /<(?:\w+:)?nexml[\s>]/.test(file.text) ? parseNexml(file) : parsePhyloXml(file);
}

/** A caller of the library may have read the text itself. */
function tidied({ name, text }: TextFile, remedy: string): TextFile {
  const tidy = tidyText(text);
  if (!/\S/.test(tidy)) throw new InputError(`${name} is empty.`, remedy);
  return { name, text: tidy };
}

function unrecognised(file: TextFile, wanted: string, remedy: string): InputError {
  if (isNexus(file) || isXml(file)) return new InputError(`${file.name} does not hold ${wanted}.`, remedy);
  const [first] = linesOf(file.text);
  return errorAt(
    file.name,
    first!.number,
    `"${excerpt(first!.text, 40)}" is not the start of ${wanted} in a known format`,
    remedy,
  );
}
