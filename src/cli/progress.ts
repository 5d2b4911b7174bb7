/** Runs `work`, which reports each few of `total` things as it finishes them. A bar shows only on a terminal. */
export async function withProgress<T>(
  total: number,
  things: string,
  work: (advance: (finished: number) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const { SingleBar } = (await import('cli-progress')).default;
  // The terminal's wrapping and cursor are left alone, so that Ctrl-C has nothing to restore.
  const bar = new SingleBar({
    format: `[{bar}] {value}/{total} ${things}, {duration_formatted}`,
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(total, 0);
  try {
    return await work((finished) => {
      bar.increment(finished);
    });
  } finally {
    bar.stop();
  }
}
