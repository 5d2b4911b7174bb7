import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../../errors.js';

/** Values by the names that the workflows' schemas give them. */
export type Settings = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface Launch {
  settings: Settings;
  /** `local`, `slurm`, or one of the user's own in the engine's terms. */
  profile: string;
  /** An absolute path that a shell takes literally. */
  workFolder: string;
  /** More arguments for the engine. */
  extra: readonly string[];
}

export interface EngineCommand {
  program: string;
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
}

export interface Engine {
  /** Refuses, with the way to install it, if something that this profile needs is missing. */
  checkInstalled(profile: string): void;
  /** Writes the settings to a file in the work folder, and returns the command that reads it. */
  prepare(launch: Launch): EngineCommand;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The absolute path of a program on PATH. */
export function requireProgram(name: string, remedy: string): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = folders.map((folder) => resolve(folder, name)).find(isProgram);
  if (found === undefined) throw new InputError(`Cannot find ${name} on PATH.`, remedy);
  return found;
}
