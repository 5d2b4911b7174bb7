import type { Results } from '../../documents/types.js';
import { findShifts } from '../../phylo/shifts.js';
import { tipsPerGroup } from '../../phylo/tree.js';
import { count, withCommas } from '../../words.js';
import { groupDot } from '../figures/legend.js';
import { markup, type Content } from '../markup.js';
import { level } from '../numbers.js';
import type { Study } from '../study.js';
import { cautionsOf, CORRECTIONS, describeFamily, errorRate, joinNames } from '../terms.js';
import { factList, needsScript, pValueFact, warningList, type Fact } from './parts.js';

/** What was found. It is plain HTML, and reads without the page's script. */
export function summary(results: Results, study: Study): Content {
  const { settings, family, warnings } = results;
  const doubtful = study.tested.filter((site) => cautionsOf(site).length > 0).length;
  const correction = markup`${CORRECTIONS[settings.method]}<small>over ${describeFamily(family)}</small>`;
  return [
    markup`<p class="lede">${finding(study)}</p>`,
    factList('facts', [
      sitesFact(results),
      groupsFact(study),
      pValueFact(settings.bootstrap),
      ['Correction', correction],
    ]),
    settings.method === 'tdg09' &&
      markup`<p class="note">TdG09’s correction leaves out the step-up minimum, so q is not monotone in p and can exceed 1.</p>`,
    doubtful > 0 &&
      markup`<p class="note">At ${count(doubtful, 'site')}, marked † in the table, a fit did not converge or the bootstrap ran out of testable columns.</p>`,
    warningList(warnings),
    needsScript('The same results are in results.csv, sites.svg and tree.svg.'),
  ];
}

function finding({ tested, groups, settings }: Study): Content {
  if (tested.length === 0) {
    return markup`<strong>No site could be tested.</strong> A test needs two residues that are each seen at least ${count(settings.minCount, 'time')}.`;
  }
  const found = tested.filter((site) => site.significant).length;
  const among = groups.length > 4 ? `among the ${groups.length} groups` : `between ${joinNames(groups)}`;
  const rest = `in amino-acid preference ${among}, at a ${errorRate(settings)} of ${level(settings.alpha)}.`;
  const all = count(tested.length, 'tested site');
  return found === 0
    ? markup`<strong>No site was found</strong> to differ ${rest} This does not show that the groups are alike: with few shifts or few substitutions the test has little power.`
    : markup`<strong>${withCommas(found)} of ${all}</strong> ${found === 1 ? 'differs' : 'differ'} ${rest}`;
}

function sitesFact({ sites }: Results): Fact {
  const number = (wanted: string): number => sites.filter(({ status }) => status === wanted).length;
  const words = { conserved: 'conserved', empty: 'empty', missing: 'not fitted' };
  const others = Object.entries(words).flatMap(([status, word]) =>
    number(status) > 0 ? `${withCommas(number(status))} ${word}` : [],
  );
  return [
    'Sites',
    markup`${withCommas(number('tested'))} tested of ${withCommas(sites.length)}<small>${others.join(', ')}</small>`,
  ];
}

function groupsFact(study: Study): Fact {
  const groups = tipsPerGroup(study).map(
    (tips, g) => markup`<span class="group">${groupDot(g)}${study.groups[g]}, ${count(tips, 'tip')}</span> `,
  );
  return [
    'Groups',
    markup`${groups}<small>${count(findShifts(study.tree).length, 'shift')} on the tree</small>`,
  ];
}
