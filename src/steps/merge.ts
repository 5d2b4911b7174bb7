import { isDeepStrictEqual } from 'node:util';
import { header, type Fits, type FittedSite, type Merged, type MergedSite } from '../documents/types.js';
import { InputError } from '../errors.js';
import { MAX_RATE, MIN_RATE } from '../model/bounds.js';
import { asRanges, count, listOf } from '../words.js';

/** A few sites at a bound on the rate are normal. This share of them points to the scale of the tree. */
const PINNED_SHARE = 0.25;
const PINNED_LEAST = 3;

export interface MergeOptions {
  /** Keep sites that no shard holds, with the status `missing`, instead of refusing. */
  allowPartial?: boolean;
  /** What to call each shard in a message. */
  names?: readonly string[];
}

/** Joins the shards of one gene. Refuses gaps, conflicts and shards of another analysis. */
export function merge(
  shards: Iterable<Fits>,
  { allowPartial = false, names = [] }: MergeOptions = {},
): Merged {
  const nameOf = (shard: number): string => names[shard] ?? `shard ${shard + 1}`;

  const found = new Map<number, { site: FittedSite; shard: number }>();
  const warnings = new Set<string>();
  let first: Fits | undefined;
  let shard = 0;
  for (const fits of shards) {
    first ??= fits;
    const difference = findDifference(first, fits);
    if (difference) {
      throw new InputError(
        `${nameOf(0)} and ${nameOf(shard)} are not of one analysis: ${difference}.`,
        'Remove the shards of the other analysis, or fit them again.',
      );
    }
    for (const site of fits.sites) {
      const earlier = found.get(site.site);
      if (!earlier) found.set(site.site, { site, shard });
      else if (!isDeepStrictEqual(earlier.site, site)) {
        throw new InputError(
          `${nameOf(earlier.shard)} and ${nameOf(shard)} disagree about site ${site.site}.`,
          'One of them was changed after it was written. Fit both again.',
        );
      }
    }
    for (const warning of fits.warnings) warnings.add(warning);
    shard++;
  }
  if (!first) throw new InputError('There are no fits to merge.', 'Run fit-site first.');

  const sites = Array.from({ length: first.siteCount }, (_, i): MergedSite => {
    return found.get(i + 1)?.site ?? { site: i + 1, status: 'missing' };
  });
  const missing = sites.filter(({ status }) => status === 'missing');
  if (missing.length > 0 && !allowPartial) {
    throw new InputError(
      `No shard holds ${describeSites(missing, 50)}, of the ${first.siteCount} in ${first.gene}.`,
      'Fit them with fit-site, or pass --allow-partial to go on without them.',
    );
  }
  return { ...first, ...header('merged'), warnings: [...warnings, ...warningsAbout(sites)], sites };
}

/** Why two shards cannot be of the same analysis, if they cannot. */
export function findDifference(a: Omit<Fits, 'sites'>, b: Omit<Fits, 'sites'>): string | undefined {
  if (a.gene !== b.gene) return `they are of the genes ${a.gene} and ${b.gene}`;
  if (a.programVersion !== b.programVersion) {
    return `they were fitted by phyloshift ${a.programVersion} and ${b.programVersion}`;
  }
  for (const key of Object.keys({ ...a.settings, ...b.settings }) as (keyof Fits['settings'])[]) {
    const [mine, theirs] = [a, b].map(({ settings }) => String(settings[key] ?? 'none'));
    if (mine !== theirs) return `their settings differ, with ${key} ${mine!} and ${theirs!}`;
  }
  const data = ({ inputDigest, siteCount, groups, tree, reference }: typeof a): string =>
    JSON.stringify([inputDigest, siteCount, groups, tree, reference]);
  return data(a) === data(b)
    ? undefined
    : 'they come from different data: another alignment, tree or grouping';
}

function describeSites(sites: readonly MergedSite[], limit?: number): string {
  return `${count(sites.length, 'site')} (${listOf(asRanges(sites.map(({ site }) => site)), limit)})`;
}

function* warningsAbout(sites: readonly MergedSite[]): Generator<string> {
  const missing = sites.filter((site) => site.status === 'missing');
  if (missing.length > 0) {
    yield `These results are partial: ${describeSites(missing)} had no fit, and q corrects only over the rest.`;
  }
  const tested = sites.filter((site) => site.status === 'tested');
  const unconverged = tested.filter((site) => !site.null.converged || !site.alternative.converged);
  if (unconverged.length > 0) {
    yield `The fit did not converge at ${describeSites(unconverged)}. Treat the p-values there with caution.`;
  }
  const exhausted = tested.filter((site) => site.redrawsExhausted);
  if (exhausted.length > 0) {
    yield (
      `The bootstrap reached its cap on redraws at ${describeSites(exhausted)}, where the fitted null almost ` +
      'never gives a testable column. Their p-values rest on the replicates drawn until then.'
    );
  }
  for (const bound of [MIN_RATE, MAX_RATE]) {
    const pinned = tested.filter((site) => site.null.rate === bound).length;
    if (pinned >= Math.max(PINNED_LEAST, PINNED_SHARE * tested.length)) {
      yield (
        `The fitted rate is at its bound of ${bound} at ${pinned} of ${count(tested.length, 'tested site')}. ` +
        `The branch lengths look too ${bound === MIN_RATE ? 'long' : 'short'} to be substitutions per site, or the ` +
        'tree does not fit the alignment. Rescale a dated tree, or estimate its lengths from this alignment.'
      );
    }
  }
}
