import type { AnalysedGene, FailedGene, Results, Scan } from '../../documents/types.js';
import { count, withCommas } from '../../words.js';
import { markup, type Content } from '../markup.js';
import { level } from '../numbers.js';
import { genePage, hasFindings, rankedGenes, type Ranking } from '../ranking.js';
import { CORRECTIONS, describeFamily, errorRate } from '../terms.js';
import { scanMethods } from './methods.js';
import {
  factList,
  methodsAndCitation,
  needsScript,
  provenanceLists,
  pValueFact,
  warningList,
} from './parts.js';
import { renderPage, type Section } from './shell.js';

/** How many genes a list in plain HTML names. The script pages through all of them. */
const WITHOUT_SCRIPT = 200;

/** The index of a scan. The empty elements are filled by browser/scan.ts. */
export function renderScanIndex(scan: Scan): string {
  const ranked = rankedGenes(scan);
  const failed = scan.genes.filter((gene) => gene.status === 'failed');
  const family = { genes: ranked.length, tests: ranked.reduce((sum, gene) => sum + gene.sitesTested, 0) };
  const cite = [methodsAndCitation(scanMethods(scan, family)), provenanceLists(scan)];
  const sections: Section[] = [
    { id: 'found', short: 'Summary', title: 'What was found', body: summary(scan, ranked, family) },
    { id: 'genes', short: 'Genes', title: 'Genes, ranked', body: genes(ranked) },
    ...(failed.length > 0
      ? [
          {
            id: 'failed',
            short: 'Failures',
            title: 'Genes that could not be analysed',
            body: failures(failed),
          },
        ]
      : []),
    { id: 'repeat', short: 'Cite', title: 'Repeat and cite', body: cite },
  ];
  const data: Ranking = { genes: scan.genes };
  const title = `Scan of ${count(scan.genes.length, 'gene')}`;
  return renderPage({ title, kind: 'phyloshift report', sections, script: 'scan.js', data });
}

function summary(
  { genes, settings, warnings }: Scan,
  ranked: AnalysedGene[],
  family: Results['family'],
): Content {
  const found = ranked.reduce((sum, gene) => sum + gene.sitesFound, 0);
  const failed = genes.length - ranked.length;
  const where = `${count(found, 'site')} in ${count(ranked.filter(hasFindings).length, 'gene')}`;
  const finding =
    found > 0
      ? markup`<strong>${where}</strong> ${found === 1 ? 'differs' : 'differ'}`
      : markup`<strong>No site was found</strong> to differ`;
  const failures = failed > 0 && markup`<small><a href="#failed">${withCommas(failed)} failed</a></small>`;
  return [
    markup`<p class="lede">${finding} in amino-acid preference between the groups, at a ${errorRate(settings)} of ${level(settings.alpha)}.</p>`,
    factList('facts', [
      ['Genes', markup`${withCommas(ranked.length)} analysed of ${withCommas(genes.length)}${failures}`],
      [
        'Sites',
        `${withCommas(family.tests)} tested of ${withCommas(ranked.reduce((sum, gene) => sum + gene.sites, 0))}`,
      ],
      pValueFact(settings.bootstrap),
      ['Correction', markup`${CORRECTIONS[settings.method]}<small>over ${describeFamily(family)}</small>`],
    ]),
    warningList(warnings),
    needsScript('Every gene is in genes.csv.'),
  ];
}

function plainList<T>(items: T[], describe: (item: T) => Content): Content {
  const shown = items.slice(0, WITHOUT_SCRIPT).map((item) => markup`<li>${describe(item)}</li>`);
  const rest = items.length - shown.length;
  return markup`<noscript><ol>${shown}</ol>${rest > 0 && markup`<p>${withCommas(rest)} more are in genes.csv.</p>`}</noscript>`;
}

function genes(ranked: AnalysedGene[]): Content {
  const link = (gene: AnalysedGene): Content =>
    markup`<a href="${genePage(gene)}">${gene.gene}</a>: ${count(gene.sitesFound, 'site')} found`;
  return markup`<p class="note">A gene’s p is Simes’s combination of its sites’ p-values, and its q corrects that over the genes. Sites are corrected apart, over all sites of the scan, so the two can disagree. A gene with a site found links to its page.</p>
<div class="scripted">
<div class="bar filters">
<label>Show <select id="gene-level" autocomplete="off"><option value="all">all analysed genes</option><option value="found">genes with sites found</option></select></label>
<label>Find <input type="search" id="gene-search" autocomplete="off" placeholder="part of a gene’s name"></label>
</div>
<div id="gene-table"></div>
</div>
${plainList(ranked.filter(hasFindings), link)}`;
}

function failures(failed: FailedGene[]): Content {
  return markup`<div class="scripted">
<div class="bar filters"><label>Find <input type="search" id="failure-search" autocomplete="off" placeholder="part of a name or a reason"></label></div>
<div id="failure-table"></div>
</div>
${plainList(failed, ({ gene, reason }) => `${gene}: ${reason}`)}`;
}
