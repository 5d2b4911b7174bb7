// The script of a gene's page.
import { byEvidence } from '../../documents/evidence.js';
import type { CorrectedSite } from '../../documents/types.js';
import { unpack, type Study } from '../study.js';
import { Choice } from './choice.js';
import { start } from './dom.js';
import { startEvidence } from './evidence.js';
import { startPlot } from './plot.js';
import { startSiteTable } from './site-table.js';
import { startTreePanel } from './tree-panel.js';

const study = unpack(start() as Study);

function linkedSite(): CorrectedSite | undefined {
  return study.tested.find(({ site }) => location.hash === `#site-${site}`);
}

const first = linkedSite() ?? [...study.tested].sort(byEvidence)[0];
if (first) {
  const choice = new Choice(first);
  startPlot(study, choice);
  startSiteTable(study, choice);
  startEvidence(study, choice);
  addEventListener('hashchange', () => {
    choice.choose(linkedSite());
  });
}
startTreePanel(study);
