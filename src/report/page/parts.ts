// Pieces that a gene's page and a scan's index share.
import type { Results, Scan } from '../../documents/types.js';
import { count, withCommas } from '../../words.js';
import { markup, type Content } from '../markup.js';

export type Fact = [term: string, value: Content];

export function factList(className: string, facts: Fact[]): Content {
  const items = facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`);
  return markup`<dl class="${className}">${items}</dl>`;
}

export function warningList(warnings: string[]): Content {
  if (warnings.length === 0) return markup`<p class="note">The earlier steps gave no warnings.</p>`;
  return markup`<div class="warnings"><h3>${count(warnings.length, 'warning')} from the earlier steps</h3>
<ul tabindex="0">${warnings.map((warning) => markup`<li>${warning}</li>`)}</ul></div>`;
}

export function pValueFact(bootstrap: number): Fact {
  const value =
    bootstrap > 0
      ? markup`Parametric bootstrap<small>up to ${withCommas(bootstrap)} replicates a site</small>`
      : markup`χ² approximation<small>can be too small on shallow trees; <code>--bootstrap</code> calibrates them</small>`;
  return ['P-values', value];
}

export function needsScript(what: string): Content {
  return markup`<noscript><p class="warnings">JavaScript is off, so this page cannot draw its figures and tables. ${what}</p></noscript>`;
}

const CITATION =
  'Tamuri AU, dos Reis M, Hay AJ, Goldstein RA (2009). Identifying changes in selective constraints: host shifts in influenza. PLoS Computational Biology 5(11): e1000564. doi:10.1371/journal.pcbi.1000564';

export function methodsAndCitation(methods: string): Content {
  return markup`<h3>Methods</h3>
<p class="quote" id="methods">${methods}</p>
<h3>Reference</h3>
<p class="quote">${CITATION}</p>`;
}

/** Every setting under its name in the results file, then the versions and digests. */
export function provenanceLists({
  programVersion,
  formatVersion,
  inputDigest,
  settings: all,
}: Results | Scan): Content {
  const { matrixDigest, ...settings } = all;
  const digests = matrixDigest ? [['Digest of the matrix', matrixDigest] as const] : [];
  const values = Object.entries(settings).map(([name, value]): Fact => [name, [value].flat().join(', ')]);
  const versions: Fact[] = [
    ['Computed by', `phyloshift ${programVersion}`],
    ['File format', formatVersion],
    ...[['Digest of the input', inputDigest] as const, ...digests].map(([term, digest]): Fact => [
      term,
      markup`<code>${digest}</code>`,
    ]),
  ];
  return markup`<div class="pair">
<div><h3>Settings</h3>${factList('settings', values)}</div>
<div><h3>Versions and digests</h3>${factList('settings', versions)}</div>
</div>`;
}
