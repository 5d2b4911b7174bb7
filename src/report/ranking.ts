import type { AnalysedGene, Scan } from '../documents/types.js';
import { compareText } from '../words.js';

/** What the index's script needs of a scan. */
export type Ranking = Pick<Scan, 'genes'>;

export function hasFindings(gene: AnalysedGene): boolean {
  return gene.sitesFound > 0;
}

/** A gene's page, relative to the index. The schema keeps `folder` to characters that are safe in a link. */
export function genePage({ folder }: AnalysedGene): string {
  return `genes/${folder}/report.html`;
}

/** The smallest gene-level p first. A gene with no tested site has none, and comes last. */
function byRank(a: AnalysedGene, b: AnalysedGene): number {
  return (a.p ?? 2) - (b.p ?? 2) || b.sitesFound - a.sitesFound || compareText(a.gene, b.gene);
}

export function rankedGenes({ genes }: Ranking): AnalysedGene[] {
  return genes.filter((gene) => gene.status === 'analysed').sort(byRank);
}
