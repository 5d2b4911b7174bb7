import type { Errors } from '@oclif/core';
import { nearMiss } from '../phylo/names.js';

/** What oclif's parser adds to its error about flags that a command does not have. */
interface UnknownFlags {
  flags?: string[];
  parse?: { input?: { flags: object } };
}

/** The lines that tell of a command line that could not be parsed, with the words that were probably meant. */
export function describeMisuse(
  error: Errors.CLIError & UnknownFlags,
  command: string,
  commands: string[],
): string[] {
  const problem = error.message.replace(/\s*See more help with --help/, '');
  const isCommand = commands.includes(command);
  const flags = Object.keys(error.parse?.input?.flags ?? {}).map((name) => `--${name}`);
  const slips = isCommand ? (error.flags ?? []).map((flag) => flag.replace(/=.*/s, '')) : [command];
  const meant = slips.flatMap((slip) => nearMiss(slip, isCommand ? flags : commands) ?? []);
  const guess = meant.length > 0 ? `Did you mean ${meant.join(' and ')}? ` : '';
  return [`Error: ${problem}`, `${guess}See phyloshift ${isCommand ? `${command} ` : ''}--help.`];
}
