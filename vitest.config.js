import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** Suites that need more than Node, with the time that one of their tests may take. */
const external = { browser: 2 * MINUTE, interop: 10 * MINUTE, cluster: 15 * MINUTE };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: Object.keys(external).map((name) => `test/${name}/**`),
          setupFiles: ['test/support/seed.ts'],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      ...Object.entries(external).map(([name, timeout]) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          testTimeout: timeout,
          hookTimeout: timeout,
          // One engine at a time: each fills the machine, and the tests share one queue.
          ...(name === 'cluster' && { fileParallelism: false }),
        },
      })),
    ],
  },
});
