import type { TestedSite } from './types.js';

/** The p-value that q corrects. */
export function pOf(site: TestedSite): number {
  return site.pBootstrap ?? site.pChi2;
}

/** The strongest evidence first. After a bootstrap many sites share one p, and then the χ² p decides. */
export function byEvidence(a: TestedSite, b: TestedSite): number {
  return pOf(a) - pOf(b) || a.pChi2 - b.pChi2 || b.deltaLnL - a.deltaLnL || a.site - b.site;
}
