import pMap from 'p-map';
import type { TestedSite } from '../../documents/types.js';
import { siteWork, TASK_WORK } from '../../model/work.js';
import { SequentialTest } from '../../stats/sequential-test.js';
import { slotsOf, type Workers } from './tasks.js';

/**
 * Adds a bootstrap p-value to each site.
 *
 * Each replicate has its own random stream and the stopping rule reads them in order, so the result does not
 * depend on who computed what. A site has as many batches out at once as it looks set to need, so all threads
 * can share one costly site, and few replicates are computed past a stop.
 */
export function bootstrapSites(
  sites: TestedSite[],
  problem: string,
  limit: number,
  workers: Workers,
  onProgress: (sites: number) => void,
): Promise<TestedSite[]> {
  const slots = slotsOf(workers);

  async function bootstrap(site: TestedSite): Promise<TestedSite> {
    const test = new SequentialTest(limit);
    const batch = Math.ceil(TASK_WORK / siteWork(site.residues.length, site.column.length));
    const hundredths = new Map<number, number>();
    let exhausted = false;

    while (test.drawsLeft > 0 && !exhausted) {
      const batches = Math.min(slots, Math.ceil(test.drawsExpected / batch));
      const tasks = Array.from({ length: batches }, (_, i) => {
        const from = test.draws + i * batch;
        return workers.fitReplicates({
          problem,
          site,
          from,
          to: Math.min(from + batch, limit),
          hitsWanted: test.hitsLeft,
        });
      });
      for (const replicate of (await Promise.all(tasks)).flat()) {
        if (test.drawsLeft === 0) break;
        if (!replicate) {
          exhausted = true;
          break;
        }
        test.record(replicate.hit);
        const bin = Math.round(100 * replicate.deltaLnL);
        hundredths.set(bin, (hundredths.get(bin) ?? 0) + 1);
      }
    }
    onProgress(1);
    return {
      ...site,
      pBootstrap: test.p,
      replicates: test.draws,
      replicateDeltas: [...hundredths].sort(([a], [b]) => a - b).map(([bin, n]) => [bin / 100, n]),
      ...(exhausted && { redrawsExhausted: true }),
    };
  }

  return pMap(sites, bootstrap, { concurrency: slots });
}
