import type { CorrectedSite, Results } from '../documents/types.js';
import { referenceNumbering } from './numbering.js';

/** What the figures and the page's script need of a results file. */
export interface Study extends Pick<
  Results,
  'gene' | 'groups' | 'tree' | 'reference' | 'settings' | 'family' | 'siteCount'
> {
  tested: CorrectedSite[];
  /** The sites that no shard held. */
  missing: number[];
}

export function studyOf({
  gene,
  groups,
  tree,
  reference,
  settings,
  family,
  siteCount,
  sites,
}: Results): Study {
  const tested = sites.filter((site) => site.status === 'tested');
  const missing = sites.filter(({ status }) => status === 'missing').map(({ site }) => site);
  return { gene, groups, tree, reference, settings, family, siteCount, tested, missing };
}

function withColumns(study: Study, recode: (column: string) => string): Study {
  return { ...study, tested: study.tested.map((site) => ({ ...site, column: recode(site.column) })) };
}

/** In the tree's order a column is mostly long runs, so the page holds "EEEEK" as "E4K". */
export function pack(study: Study): Study {
  return withColumns(study, (column) => column.replace(/(.)\1{2,}/g, (run) => `${run[0]!}${run.length}`));
}

export function unpack(study: Study): Study {
  return withColumns(study, (column) =>
    column.replace(/(\D)(\d+)/g, (_, letter: string, times: string) => letter.repeat(Number(times))),
  );
}

export interface SiteNames {
  /** "204"; with a reference, "A780", or "col. 812" where it has a gap. */
  short: (site: number) => string;
  /** "Site 204"; with a reference, "Site A780 (column 812)". */
  long: (site: number) => string;
}

export function siteNames({ reference }: Pick<Study, 'reference'>): SiteNames {
  if (!reference) return { short: String, long: (site) => `Site ${site}` };
  const places = referenceNumbering(reference);
  const names = places.map((place) => place && `${place.residue}${place.position}`);
  return {
    short: (site) => names[site - 1] ?? `col. ${site}`,
    long: (site) => {
      const name = names[site - 1];
      return name ? `Site ${name} (column ${site})` : `Column ${site} (a gap in the reference)`;
    },
  };
}
