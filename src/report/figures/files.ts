// The figures as files. `report` writes them, and the page's buttons save the same text.
import { pOf } from '../../documents/evidence.js';
import type { CorrectedSite } from '../../documents/types.js';
import { count } from '../../words.js';
import { describeChange } from '../describe-change.js';
import type { Content } from '../markup.js';
import { decimal, equation, probabilityInSvg } from '../numbers.js';
import { siteNames, type Study } from '../study.js';
import { cautionsOf, describeQ, pKind } from '../terms.js';
import { sideBySide, stack, svgFile, type Drawing } from './drawing.js';
import { drawNullDistribution } from './null-distribution.js';
import { drawProfiles } from './profiles.js';
import { drawResidueTree } from './residue-tree.js';
import { drawSites } from './sites.js';
import { heading, shortened } from './text.js';
import { drawTree } from './tree.js';

const WIDTH = 900;

function file(title: string, notes: Content[], drawing: Drawing): string {
  return svgFile(stack([heading(WIDTH, title, notes, 15), drawing], 14), title);
}

export function sitesFile(study: Study): string {
  const note = describeQ(study);
  return file(`${study.gene}: significance along the protein`, [note], drawSites(study, WIDTH));
}

export function treeFile(study: Study, named: boolean): string {
  return file(`${study.gene}: groups on the tree`, [], drawTree(study, WIDTH, named));
}

export function siteFile(study: Study, site: CorrectedSite, named: boolean): string {
  const [left, gap] = [400, 40];
  const right = WIDTH - left - gap;
  const panel = (title: string, drawing: Drawing): Drawing =>
    stack([heading(drawing.width, title), drawing], 6);
  const histogram = drawNullDistribution(site, left);
  const profiles = panel('(a) Residues seen and frequencies fitted', drawProfiles(site, study.groups, left));
  const tree = panel(
    `(${histogram ? 'c' : 'b'}) The residue at each tip`,
    drawResidueTree(study, site, right, named),
  );
  const charts = histogram
    ? stack([profiles, panel('(b) Bootstrap null distribution', histogram)], 24)
    : profiles;
  const statistics = [
    `ΔlnL = ${decimal(site.deltaLnL)} with ${count(site.dof, 'degree')} of freedom; `,
    [equation(`${pKind(study.settings)} p`, pOf(site), probabilityInSvg), '; '],
    equation('q', site.q, probabilityInSvg),
  ];
  const notes = [
    shortened(`Observed: ${describeChange(site, study.groups)}`, WIDTH),
    statistics,
    ...cautionsOf(site),
  ];
  return file(`${study.gene}: ${siteNames(study).long(site.site)}`, notes, sideBySide(charts, tree, gap));
}
