import { existsSync } from 'node:fs';
import type { GeneKind } from '../documents/bundle.js';
import { WRITER } from '../documents/check.js';
import { InputError } from '../errors.js';

/** The file that the step before wrote under its default name, for one gene or for many. */
export function defaultInput(kind: GeneKind | 'results'): string {
  const many = kind === 'results' ? 'scan.json' : `${kind}.jsonl`;
  const [found, another] = [`${kind}.json`, many].filter((path) => existsSync(path));
  if (another) throw new InputError(`Both ${found!} and ${another} are here.`, 'Name the one to read.');
  if (found) return found;
  throw new InputError(
    `There is no ${kind}.json here.`,
    `Run phyloshift ${WRITER[kind]} first, or name its output.`,
  );
}
