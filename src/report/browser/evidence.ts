import type { CorrectedSite } from '../../documents/types.js';
import { count } from '../../words.js';
import { inlineSvg } from '../figures/drawing.js';
import { siteFile } from '../figures/files.js';
import { drawNullDistribution } from '../figures/null-distribution.js';
import { drawProfiles } from '../figures/profiles.js';
import { drawResidueTree } from '../figures/residue-tree.js';
import { markup, type Content } from '../markup.js';
import { decimal, probabilityInHtml } from '../numbers.js';
import { factList, type Fact } from '../page/parts.js';
import { siteNames, type Study } from '../study.js';
import { cautionsOf, levelName } from '../terms.js';
import type { Choice } from './choice.js';
import { atEachWidth, byId, fill, savesSvg } from './dom.js';
import { namesSwitch, treeWidth } from './tree-panel.js';

/** Why: the statistics, residues, tree and null distribution of the chosen site. */
export function startEvidence(study: Study, choice: Choice): void {
  const [profiles, tree] = [byId('profiles'), byId('residue-tree')];
  const { long } = siteNames(study);
  const draw = (): void => {
    const { site } = choice;
    const verdict = `${site.significant ? 'found' : 'not found'} at ${levelName(study.settings, study.settings.alpha)}`;
    fill(
      byId('site-title'),
      markup`${long(site.site)} <span class="badge ${site.significant && 'found'}">${verdict}</span>`,
    );
    fill(byId('site-facts'), [
      factList('facts compact', statistics(site)),
      cautionsOf(site).map((caution) => markup`<p class="warnings">† ${caution}</p>`),
    ]);
    fill(
      profiles,
      inlineSvg(
        drawProfiles(site, study.groups, profiles.clientWidth),
        'Residues seen and frequencies fitted in each group',
      ),
    );
    const residues = drawResidueTree(study, site, treeWidth(tree, names.checked), names.checked);
    fill(tree, inlineSvg(residues, 'The tree with the residue at each tip'));
    if (study.settings.bootstrap > 0) fill(byId('null-distribution'), histogram(site, profiles.clientWidth));
  };
  const names = namesSwitch('site-names', study, tree, draw);
  atEachWidth(tree, draw);
  choice.onChange(draw);
  savesSvg(byId('save-site'), () => [
    `site-${choice.site.site}.svg`,
    siteFile(study, choice.site, names.checked),
  ]);
}

function histogram(site: CorrectedSite, width: number): Content {
  const drawing = drawNullDistribution(site, width);
  return drawing
    ? inlineSvg(drawing, 'The replicates’ ΔlnL, with the observed value')
    : markup`<p>No replicates were kept for this site.</p>`;
}

function statistics(site: CorrectedSite): Fact[] {
  const { pBootstrap, replicates = 0, alternative } = site;
  const withNote = (value: Content, note: string): Content => markup`${value}<small>${note}</small>`;
  const bootstrap: Fact[] =
    pBootstrap === undefined
      ? []
      : [['p (bootstrap)', withNote(probabilityInHtml(pBootstrap), count(replicates, 'replicate'))]];
  const rate = (value: number): number => Number(value.toPrecision(3));
  return [
    ['ΔlnL', withNote(decimal(site.deltaLnL), `${decimal(site.null.lnL)} → ${decimal(alternative.lnL)}`)],
    ['p (χ²)', withNote(probabilityInHtml(site.pChi2), `${count(site.dof, 'degree')} of freedom`)],
    ...bootstrap,
    ['q', probabilityInHtml(site.q)],
    ['Rate', withNote(rate(alternative.rate), `${rate(site.null.rate)} in the null model`)],
  ];
}
