import { existsSync } from 'node:fs';
import { describe } from 'vitest';
import { packagePath } from '../../src/package.js';

/** A path in ../shared/data: public data and reference values that are kept beside the repository. */
export const sharedData = (...parts: string[]) => packagePath('..', 'shared', 'data', ...parts);

/** A suite that reads ../shared/data. It says so in its name, and is skipped where that folder is absent. */
export function describeWithSharedData(name: string, suite: () => void) {
  const title = `${name} (reads ../shared/data)`;
  if (existsSync(sharedData())) describe(title, suite);
  else describe.skip(title, (it) => it('needs ../shared/data'));
}
