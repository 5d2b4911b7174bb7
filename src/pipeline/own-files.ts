// Guards for the user's own files, which may lie in the folder that results go to.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { InputError } from '../errors.js';

const ELSEWHERE = 'Choose another place for the output.';

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** The files that a command reads, by whatever path they are reached. */
export class Inputs {
  private readonly places: Set<string>;

  constructor(paths: readonly (string | undefined)[]) {
    this.places = new Set(paths.flatMap((path) => (path && isFile(path) ? realpathSync(path) : [])));
  }

  has(path: string): boolean {
    return isFile(path) && this.places.has(realpathSync(path));
  }

  refuseToReplace(outputs: readonly (string | undefined)[]): void {
    const input = outputs.find((path) => path && this.has(path));
    if (input) throw new InputError(`${input} is an input, and the output would replace it.`, ELSEWHERE);
  }
}

/** People call a sample sheet genes.csv too, so a file of that name is ours only if it has our columns. */
export function isOthersGenesTable(path: string): boolean {
  return isFile(path) && !readFileSync(path, 'utf8').includes('sites_tested');
}

export function refuseToReplaceGenesTable(path: string): void {
  if (isOthersGenesTable(path))
    throw new InputError(`${path} is not a table of results, and the output would replace it.`, ELSEWHERE);
}
