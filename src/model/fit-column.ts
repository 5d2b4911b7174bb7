import { MAX_RATE, MIN_FREQUENCY, MIN_RATE } from './bounds.js';
import type { Column } from './column.js';
import { SiteLikelihood } from './likelihood.js';
import { Search, type Fit } from './search.js';
import { Starts } from './starts.js';
import { Surface, type Parameters } from './surface.js';
import { tallyHistory } from './tally.js';
import type { TreePlan } from './tree-plan.js';

/** Maximises the likelihood of a column under both models. `exchangeabilities` is over its own residues. */
export function fitColumn(
  plan: TreePlan,
  column: Column,
  exchangeabilities: Float64Array,
): { null: Fit; alternative: Fit } {
  const likelihood = new SiteLikelihood(plan, column, exchangeabilities);

  function maximise(profiles: number, nested?: Parameters): Fit {
    const tally = tallyHistory(likelihood, profiles);
    const search = new Search(new Surface(likelihood, profiles), tally);
    const starts = new Starts(tally, exchangeabilities, column.k);
    starts.exploreWhole(search, nested);
    if (profiles > 1) starts.exploreByGroup(search);
    return snapToBounds(likelihood, search.finish());
  }

  const shared = maximise(1);
  const copies = new Float64Array(plan.groupCount * column.k).map(
    (_, i) => shared.frequencies[i % column.k]!,
  );
  const nested = { ...shared, frequencies: copies };
  const separate = maximise(plan.groupCount, nested);
  // The alternative contains the null, so its maximum is never lower.
  return { null: shared, alternative: separate.lnL > shared.lnL ? separate : nested };
}

/** A climb only nears a bound. This puts what has all but reached one exactly on it, if lnL does not suffer. */
function snapToBounds(likelihood: SiteLikelihood, fit: Fit): Fit {
  const { k } = likelihood;
  const rate = fit.rate > 0.999 * MAX_RATE ? MAX_RATE : fit.rate < 1.001 * MIN_RATE ? MIN_RATE : fit.rate;
  // Along a ridge a frequency is small because the rate is, and not because it is at its floor.
  const negligible = 1e-5 * Math.min(1, rate);
  const frequencies = fit.frequencies.slice();
  for (let first = 0; first < frequencies.length; first += k) {
    let largest = first;
    let freed = 0;
    for (let i = first; i < first + k; i++) {
      if (frequencies[i]! > frequencies[largest]!) largest = i;
      if (frequencies[i]! > MIN_FREQUENCY + negligible) continue;
      freed += frequencies[i]! - MIN_FREQUENCY;
      frequencies[i] = MIN_FREQUENCY;
    }
    frequencies[largest]! += freed;
  }
  if (rate === fit.rate && !frequencies.includes(MIN_FREQUENCY)) return fit;
  const lnL = likelihood.evaluate(rate, frequencies);
  return lnL > fit.lnL - 1e-6 ? { lnL, rate, converged: fit.converged, frequencies } : fit;
}
