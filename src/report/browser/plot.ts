import type { CorrectedSite } from '../../documents/types.js';
import { describeChange } from '../describe-change.js';
import { inlineSvg } from '../figures/drawing.js';
import { sitesFile } from '../figures/files.js';
import { drawSites, type SitePoint } from '../figures/sites.js';
import { element, markup } from '../markup.js';
import { equation, probabilityInHtml } from '../numbers.js';
import { siteNames, type Study } from '../study.js';
import type { Choice } from './choice.js';
import { atEachWidth, byId, fill, savesSvg } from './dom.js';

/** How far from a mark, in pixels, a click still chooses it. */
const REACH = 30;

/** The plot along the protein, in which the mouse and the keyboard choose a site. */
export function startPlot(study: Study, choice: Choice): void {
  const plot = byId('plot');
  const names = siteNames(study);
  let points: SitePoint[] = [];

  const ring = (kind: 'chosen' | 'pointed', site: CorrectedSite | undefined): void => {
    const point = points.find((candidate) => candidate.site === site);
    fill(plot.querySelector(`.${kind}`)!, point && element('circle', { cx: point.x, cy: point.y, r: 6.5 }));
  };
  const readOut = (site: CorrectedSite): void => {
    const link = site === choice.site && markup` <a href="#why">See why</a>`;
    const q = equation('q', site.q, probabilityInHtml);
    fill(
      byId('readout'),
      markup`<b>${names.long(site.site)}</b> <span>${describeChange(site, study.groups)}</span> <span>${q}</span>${link}`,
    );
  };
  const showChosen = (): void => {
    const { site } = choice;
    ring('chosen', site);
    readOut(site);
    plot.ariaValueNow = String(site.site);
    plot.ariaValueText = `${names.long(site.site)}, ${describeChange(site, study.groups)}`;
  };
  const pointAt = (site: CorrectedSite | undefined): void => {
    ring('pointed', site);
    readOut(site ?? choice.site);
    plot.classList.toggle('pointing', site !== undefined);
  };
  const under = (event: MouseEvent): CorrectedSite | undefined => {
    const { left, top } = plot.getBoundingClientRect();
    return nearest(points, event.clientX - left, event.clientY - top);
  };

  plot.ariaValueMin = '1';
  plot.ariaValueMax = String(study.siteCount);
  atEachWidth(plot, () => {
    const drawing = drawSites(study, plot.clientWidth);
    const rings = ['pointed', 'chosen'].map((kind) => element('g', { class: kind }));
    points = drawing.points;
    fill(
      plot,
      inlineSvg({ ...drawing, content: [drawing.content, rings] }, 'Significance along the protein'),
    );
    showChosen();
  });
  choice.onChange(showChosen);
  plot.addEventListener('mousemove', (event) => {
    pointAt(under(event));
  });
  plot.addEventListener('mouseleave', () => {
    pointAt(undefined);
  });
  plot.addEventListener('click', (event) => {
    choice.choose(under(event));
  });
  plot.addEventListener('keydown', (event) => {
    const move = MOVES[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    choice.choose(move(study.tested, choice.site.site));
  });
  savesSvg(byId('save-plot'), () => ['sites.svg', sitesFile(study)]);
}

function nearest(points: SitePoint[], x: number, y: number): CorrectedSite | undefined {
  let [best, least]: [CorrectedSite | undefined, number] = [undefined, REACH];
  for (const point of points) {
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance < least) [best, least] = [point.site, distance];
  }
  return best;
}

const MOVES: Record<string, (sites: CorrectedSite[], from: number) => CorrectedSite | undefined> = {
  ArrowRight: (sites, from) => sites.find(({ site }) => site > from),
  ArrowLeft: (sites, from) => sites.findLast(({ site }) => site < from),
  PageDown: (sites, from) => sites.find(({ site, significant }) => significant && site > from),
  PageUp: (sites, from) => sites.findLast(({ site, significant }) => significant && site < from),
  Home: (sites) => sites[0],
  End: (sites) => sites.at(-1),
};
