// The script of a scan's index.
import type { AnalysedGene, FailedGene } from '../../documents/types.js';
import { compareText, withCommas } from '../../words.js';
import { markup, type Content } from '../markup.js';
import { probabilityInHtml } from '../numbers.js';
import { genePage, hasFindings, rankedGenes, type Ranking } from '../ranking.js';
import { byId, inputById, start } from './dom.js';
import { Table, type Column } from './table.js';

type RankedGene = AnalysedGene & { rank: number };

function byName(a: { gene: string }, b: { gene: string }): number {
  return compareText(a.gene.toLowerCase(), b.gene.toLowerCase());
}

function mentions(text: string, search: HTMLInputElement): boolean {
  return text.toLowerCase().includes(search.value.trim().toLowerCase());
}

function probabilityColumn(
  heading: string,
  classes: string,
  of: (gene: RankedGene) => number | undefined,
): Column<RankedGene> {
  const cell = (gene: RankedGene): Content => {
    const p = of(gene);
    return p === undefined ? '–' : probabilityInHtml(p);
  };
  const key = (gene: RankedGene): number => of(gene) ?? Number.MAX_VALUE;
  return { heading, classes, cell, compare: (a, b) => key(a) - key(b) };
}

function countColumn(
  heading: string,
  classes: string,
  field: 'sitesTested' | 'sitesFound',
): Column<RankedGene> {
  const compare = (a: RankedGene, b: RankedGene): number => a[field] - b[field];
  return { heading, classes, cell: (gene) => withCommas(gene[field]), compare, largestFirst: true };
}

function listGenes(genes: RankedGene[]): void {
  const name = (gene: RankedGene): Content =>
    hasFindings(gene) ? markup`<a href="${genePage(gene)}">${gene.gene}</a>` : gene.gene;
  const columns: Column<RankedGene>[] = [
    {
      heading: 'Rank',
      classes: 'rank',
      cell: ({ rank }) => withCommas(rank),
      compare: (a, b) => a.rank - b.rank,
    },
    { heading: 'Gene', classes: 'text', cell: name, compare: byName },
    countColumn('Sites found', 'number', 'sitesFound'),
    countColumn('Sites tested', 'number wide', 'sitesTested'),
    { heading: 'Best site (column)', classes: 'number wide', cell: ({ best }) => best?.site ?? '–' },
    probabilityColumn('Its q', 'number wide', ({ best }) => best?.q),
    probabilityColumn('Gene p', 'number wide', ({ p }) => p),
    probabilityColumn('Gene q', 'number', ({ q }) => q),
  ];
  const table = new Table(byId('gene-table'), {
    label: 'Genes',
    columns,
    pageSize: 25,
    sortedBy: columns[0],
  });
  const [level, search] = [inputById('gene-level'), inputById('gene-search')];
  const filter = (): void => {
    table.show(
      genes.filter((gene) => (level.value === 'all' || hasFindings(gene)) && mentions(gene.gene, search)),
    );
  };
  for (const control of [level, search]) control.addEventListener('input', filter);
  filter();
}

function listFailures(failed: FailedGene[]): void {
  const columns: Column<FailedGene>[] = [
    { heading: 'Gene', classes: 'text name', cell: ({ gene }) => gene, compare: byName },
    { heading: 'Reason', classes: 'text', cell: ({ reason }) => reason },
  ];
  const table = new Table(byId('failure-table'), {
    label: 'Failed genes',
    columns,
    pageSize: 10,
    sortedBy: columns[0],
  });
  const search = inputById('failure-search');
  const filter = (): void => {
    table.show(failed.filter(({ gene, reason }) => mentions(`${gene}\n${reason}`, search)));
  };
  search.addEventListener('input', filter);
  filter();
}

const ranking = start() as Ranking;
const failed = ranking.genes.filter((gene) => gene.status === 'failed');
listGenes(rankedGenes(ranking).map((gene, i) => ({ ...gene, rank: i + 1 })));
if (failed.length > 0) listFailures(failed);
