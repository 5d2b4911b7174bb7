// Guards for the user's own files, which may lie in the folder that results go to.
import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../errors.js';

export function isAmong(path: string, inputs: readonly string[]): boolean {
  return (
    existsSync(path) &&
    inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path))
  );
}

export function refuseToReplace(outputs: readonly string[], inputs: readonly string[]): void {
  const input = outputs.find((path) => isAmong(path, inputs));
  if (input)
    throw new InputError(
      `${input} is an input, and the output would replace it.`,
      'Choose another --outdir.',
    );
}
