import { byEvidence, pOf } from '../../documents/evidence.js';
import type { CorrectedSite } from '../../documents/types.js';
import { describeProfiles } from '../describe-change.js';
import { markup, type Content } from '../markup.js';
import { decimal, probabilityInHtml } from '../numbers.js';
import { siteFilter } from '../site-filter.js';
import { siteNames, type Study } from '../study.js';
import { cautionsOf, LENIENT, pKind, verdictOf } from '../terms.js';
import type { Choice } from './choice.js';
import { byId, inputById } from './dom.js';
import { Table, type Column } from './table.js';

const LEVELS: Record<string, (site: CorrectedSite) => boolean> = {
  all: () => true,
  found: (site) => site.significant,
  lenient: (site) => site.q <= LENIENT,
};

const VERDICTS = { found: 'found', suggestive: 'not found, but near', other: 'not found' };

/** The table of tested sites with its filters, and the buttons that step through it. */
export function startSiteTable(study: Study, choice: Choice): void {
  const columns = columnsOf(study);
  const table = new Table(byId('site-table'), {
    label: 'Tested sites',
    columns,
    pageSize: 10,
    sortedBy: columns.at(-1),
    onChoose: (site) => {
      choice.choose(site);
    },
  });
  const neighbour = (step: number): CorrectedSite | undefined =>
    table.rows[table.rows.indexOf(choice.site) + step];
  const steps = [
    [byId('previous-site'), -1],
    [byId('next-site'), 1],
  ] as const;
  const enableSteps = (): void => {
    for (const [button, step] of steps) button.ariaDisabled = String(!neighbour(step));
  };
  const showChosen = (): void => {
    table.choose(choice.site);
    enableSteps();
  };
  const [level, search] = [inputById('site-level'), inputById('site-search')];
  const filter = (): void => {
    table.show(study.tested.filter(LEVELS[level.value]!).filter(siteFilter(study, search.value)));
    enableSteps();
  };

  for (const control of [level, search]) control.addEventListener('input', filter);
  for (const [button, step] of steps)
    button.addEventListener('click', () => {
      choice.choose(neighbour(step));
    });
  byId('site-table').addEventListener('click', enableSteps);
  byId('site-table')
    .querySelector('tbody')!
    .addEventListener('keydown', (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      // The move starts from the row that has the focus, which Tab may have taken past the chosen one.
      const from = table.rows.findIndex(
        ({ site }) => String(site) === (event.target as HTMLButtonElement).value,
      );
      choice.choose(table.rows[from + step] ?? table.rows[from]);
      table.focus();
    });
  choice.onChange(showChosen);
  filter();
  showChosen();
}

/** The words of `describeChange`, with each group's part kept on one line where it fits. */
function change(byGroup: Record<string, Record<string, number>>, groups: string[]): Content {
  return describeProfiles(byGroup, groups).map((text, g) => {
    const after = g === 0 ? ' →' : g < groups.length - 1 && ';';
    return markup`${g > 0 && ' '}<span class="part"><span class="quiet">${groups[g]}:</span> ${text}${after}</span>`;
  });
}

function columnsOf(study: Study): Column<CorrectedSite>[] {
  const { groups, reference, settings } = study;
  const { short } = siteNames(study);
  const inOrder = (a: CorrectedSite, b: CorrectedSite): number => a.site - b.site;
  const name = (site: CorrectedSite): Content => {
    const [verdict, cautions] = [verdictOf(site), cautionsOf(site).join(' ')];
    return markup`<span class="mark ${verdict}" role="img" aria-label="${VERDICTS[verdict]}"></span><button type="button" value="${site.site}">${short(site.site)}</button>${cautions && markup`<abbr title="${cautions}">†</abbr>`}`;
  };
  const column: Column<CorrectedSite> = {
    heading: 'Column',
    classes: 'number wide',
    cell: ({ site }) => site,
    compare: inOrder,
  };
  return [
    { heading: 'Site', classes: 'site', cell: name, compare: inOrder },
    ...(reference ? [column] : []),
    { heading: 'Observed at the tips', cell: (site) => change(site.counts, groups) },
    {
      heading: 'Fitted frequencies',
      classes: 'wide',
      cell: (site) => change(site.alternative.frequencies, groups),
    },
    {
      heading: 'ΔlnL',
      classes: 'number wide',
      cell: (site) => decimal(site.deltaLnL),
      compare: (a, b) => a.deltaLnL - b.deltaLnL,
      largestFirst: true,
    },
    {
      heading: `p (${pKind(settings)})`,
      classes: 'number wide',
      cell: (site) => probabilityInHtml(pOf(site)),
      compare: byEvidence,
    },
    {
      heading: 'q',
      classes: 'number',
      cell: (site) => probabilityInHtml(site.q),
      compare: (a, b) => a.q - b.q || byEvidence(a, b),
    },
  ];
}
