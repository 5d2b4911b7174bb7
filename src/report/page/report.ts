import type { Results } from '../../documents/types.js';
import { markup, type Content } from '../markup.js';
import { level } from '../numbers.js';
import { pack, studyOf, type Study } from '../study.js';
import { describeQ, LENIENT } from '../terms.js';
import { repeatSection } from './repeat.js';
import { renderPage, type Section } from './shell.js';
import { summary } from './summary.js';

/** One gene's page. The empty elements are filled by browser/report.ts. */
export function renderReport(results: Results): string {
  const study = studyOf(results);
  const aboutSites: Section[] = [
    { id: 'where', short: 'Where', title: 'Where along the protein', body: where(study) },
    { id: 'which', short: 'Which', title: 'Which sites', body: which(study) },
    { id: 'why', short: 'Why', title: 'Why: the evidence at one site', body: why(study) },
  ];
  const sections: Section[] = [
    { id: 'found', short: 'Summary', title: 'What was found', body: summary(results, study) },
    ...(study.tested.length > 0 ? aboutSites : []),
    { id: 'labelling', short: 'Tree', title: 'Is the labelling right?', body: labelling() },
    { id: 'repeat', short: 'Cite', title: 'Repeat and cite', body: repeatSection(results) },
  ];
  return renderPage({
    title: results.gene,
    kind: 'phyloshift report',
    sections,
    script: 'report.js',
    data: pack(study),
  });
}

function saveButton(id: string): Content {
  return markup`<button type="button" id="${id}">Save SVG</button>`;
}

function namesSwitch(id: string): Content {
  return markup`<label><input type="checkbox" id="${id}" autocomplete="off"> Tip names</label>`;
}

function where(study: Study): Content {
  return markup`<p class="note">Each mark is a tested site; the higher, the stronger the evidence. ${describeQ(study)} Click a site, or use the arrow keys.</p>
<div class="scripted">
<div id="plot" class="figure" tabindex="0" role="slider" aria-label="The chosen site along the protein"></div>
<div class="bar"><p id="readout"></p>${saveButton('save-plot')}</div>
</div>`;
}

function which({ settings }: Study): Content {
  return markup`<p class="note"><b>Observed</b> is the share of each group’s tips that carry a residue. <b>Fitted</b> is the preference that the model infers from the tree. They can differ widely, because many tips may inherit one substitution.</p>
<div class="scripted">
<div class="bar filters">
<label>Show <select id="site-level" autocomplete="off">
<option value="all">all tested sites</option>
<option value="found">sites found, q ≤ ${level(settings.alpha)}</option>
<option value="lenient">q ≤ ${level(LENIENT)}</option>
</select></label>
<label>Find <input type="search" id="site-search" autocomplete="off" placeholder="site, range or residue: 20-60 K"></label>
</div>
<div id="site-table"></div>
</div>`;
}

function why({ settings }: Study): Content {
  const bootstrap = markup`<div id="bootstrap"><h4>Bootstrap null distribution</h4><div id="null-distribution" class="figure"></div>
<p class="note">Replicates are ranked by their χ² p, which allows for how many residues each holds, so p need not equal the share to the right of the line. The bootstrap stops early at a site that is plainly null.</p></div>`;
  return markup`<div class="scripted">
<div class="bar"><h3 id="site-title"></h3><span class="buttons">
<button type="button" id="previous-site" title="The site above in the table">← Previous</button>
<button type="button" id="next-site" title="The site below in the table">Next →</button>
${saveButton('save-site')}</span></div>
<div id="site-facts"></div>
<div class="pair">
<div><h4>Residues seen and frequencies fitted</h4><div id="profiles" class="figure"></div>${settings.bootstrap > 0 && bootstrap}</div>
<div><div class="bar"><h4>The residue at each tip</h4>${namesSwitch('site-names')}</div><div id="residue-tree" class="figure tall" tabindex="0"></div></div>
</div>
</div>`;
}

function labelling(): Content {
  return markup`<p class="note">Every result rests on these groups. Check that each shift is one that you believe happened: a mislabelled tip shows as a shift of its own.</p>
<div class="scripted">
<div class="bar">${namesSwitch('tree-names')}${saveButton('save-tree')}</div>
<div id="tree" class="figure tall" tabindex="0"></div>
<div id="shift-table"></div>
</div>`;
}
