import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { packagePath } from '../package.js';
import { requireInteger } from '../steps/fit-site/settings.js';
import { THIS_THREAD, type Workers } from '../steps/fit-site/tasks.js';

/** Starting a thread and warming it up takes about as long as this much work, so less is done in place. */
const WORK_PER_THREAD = 300_000;

/** The CPUs that this process may use. A SLURM allocation counts even where nothing enforces it. */
export function defaultThreads(env: NodeJS.ProcessEnv = process.env): number {
  const allocated = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  return Math.min(availableParallelism(), allocated >= 1 ? Math.floor(allocated) : Infinity);
}

/** Lends `use` up to this many threads. They start only once there is enough work to repay it. */
export async function withWorkers<T>(
  threads: number | undefined,
  use: (workers: Workers) => Promise<T>,
): Promise<T> {
  const maxThreads = requireInteger('threads', threads ?? defaultThreads(), 1);
  if (maxThreads === 1) return use(THIS_THREAD);

  let pool: Promise<Piscina> | undefined;
  let expected = 0;
  let ended = false;
  const run = async <R>(started: Promise<Piscina>, name: string, task: object): Promise<R> => {
    try {
      const running = await started;
      // After a failure, other sites may still ask for work, and the pool would start new threads for it.
      if (ended) throw new Error('The analysis has ended.');
      return (await running.run(task, { name })) as R;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(
        `A worker thread failed: ${reason}\nRun the command again, with more memory or fewer --threads.`,
        { cause },
      );
    }
  };
  try {
    return await use({
      threads: maxThreads,
      expect(work) {
        expected += work;
        if (expected >= 2 * WORK_PER_THREAD) pool ??= startPool(maxThreads);
      },
      fitColumns: (task) => (pool ? run(pool, 'fitColumns', task) : THIS_THREAD.fitColumns(task)),
      fitReplicates: (task) => (pool ? run(pool, 'fitReplicates', task) : THIS_THREAD.fitReplicates(task)),
    });
  } finally {
    ended = true;
    await (await pool)?.destroy();
  }
}

async function startPool(maxThreads: number): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: packagePath('dist', 'worker.js'),
    minThreads: 0,
    maxThreads,
    idleTimeout: 60_000,
    // A thread that holds its next task need not wait for this one, which may be busy writing a file.
    concurrentTasksPerWorker: 2,
    recordTiming: false,
  });
  // A thread's death also fails its tasks, and is reported through them.
  pool.on('error', () => undefined);
  return pool;
}
