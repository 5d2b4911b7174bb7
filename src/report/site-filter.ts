import type { CorrectedSite } from '../documents/types.js';
import { referenceNumbering } from './numbering.js';
import type { Study } from './study.js';

/**
 * What the table's search box means. Numbers ("204", "A780") and ranges ("200-210") name places, in the reference's
 * numbering where there is one, and "col812" names a column. A site must be at one of the places, if any are named,
 * and hold every residue that is named.
 */
export function siteFilter(
  { reference }: Pick<Study, 'reference'>,
  query: string,
): (site: CorrectedSite) => boolean {
  const numbering = reference && referenceNumbering(reference);
  const places: ((column: number) => boolean)[] = [];
  let residues = '';
  const tidied = query
    .toUpperCase()
    .replace(/\s*[-–]\s*/g, '-')
    .replace(/COL(UMN|\.)?\s*(?=\d)/g, '#');
  for (const word of tidied.split(/[\s,]+/)) {
    const [, prefix, first, last] = /^([A-Z#]?)(\d+)(?:-(\d*))?$/.exec(word) ?? [];
    if (first === undefined) {
      residues += word;
      continue;
    }
    const [from, to] = [Number(first), last === '' ? Infinity : Number(last ?? first)];
    places.push((column) => {
      const position = numbering && prefix !== '#' ? numbering[column - 1]?.position : column;
      return position !== undefined && position >= from && position <= to;
    });
  }
  return (site) =>
    (places.length === 0 || places.some((holds) => holds(site.site))) &&
    Array.from(residues).every((residue) => site.residues.includes(residue));
}
