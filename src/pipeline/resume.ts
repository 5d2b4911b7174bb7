import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { readDocument, writeDocument } from '../documents/files.js';
import { header, type Fits, type Labelled } from '../documents/types.js';
import { attempt, InputError } from '../errors.js';
import { bootstrapFactor, workBySite } from '../model/work.js';
import { fitSites, type FitContext } from '../steps/fit-site/fit-sites.js';
import { nameOfSelection, shareSites } from '../steps/fit-site/selection.js';
import { describeAnalysis, type FitOptions } from '../steps/fit-site/settings.js';
import { slotsOf } from '../steps/fit-site/tasks.js';
import { findDifference } from '../steps/merge.js';

/** A shard is about two seconds of work, which is all that a kill can cost a thread, until there are this many. */
const SHARD_WORK = 2e6;
const MAX_SHARDS = 100;

const SHARD_NAME = /^\d+-of-\d+\.json$/;

/**
 * Fits every site of a gene as shards in `folder`, and reuses those that an earlier run finished. A shard is
 * reused only if it says that it is of these data, settings and sites; the others are removed.
 */
export async function fitResumably(
  labelled: Labelled,
  options: Required<FitOptions>,
  folder: string,
  context: Required<FitContext>,
): Promise<{ shards: Fits[]; reused: number }> {
  const works = workBySite(labelled.sequences, options.minCount);
  const work = bootstrapFactor(options.bootstrap) * works.reduce((sum, site) => sum + site);
  const shares = shareSites(works, Math.min(MAX_SHARDS, Math.ceil(work / SHARD_WORK)));
  const names = shares.map(
    (_, i) => `${nameOfSelection({ shard: { index: i + 1, count: shares.length } })}.json`,
  );

  const expected = { ...header('fits'), ...describeAnalysis(labelled, options) };
  const finished = shares.map((sites, i) => {
    const fits = attempt(() => readDocument(join(folder, names[i]!), 'fits'));
    const same =
      !(fits instanceof InputError) &&
      !findDifference(expected, fits) &&
      isDeepStrictEqual(
        fits.sites.map(({ site }) => site),
        sites,
      );
    return same ? { ...expected, sites: fits.sites } : undefined;
  });
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (SHARD_NAME.test(name) && !finished[names.indexOf(name)]) rmSync(join(folder, name));
  }

  async function fitShard(sites: number[], i: number): Promise<Fits> {
    if (finished[i]) {
      context.onProgress(sites.length);
      return finished[i];
    }
    const fits = await fitSites(labelled, sites, options, context);
    writeDocument(join(folder, names[i]!), fits);
    return fits;
  }
  const shards = await pMap(shares, fitShard, { concurrency: slotsOf(context.workers) });
  return { shards, reused: finished.filter(Boolean).length };
}
