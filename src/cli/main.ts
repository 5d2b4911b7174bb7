import { Errors, Plugin, run, settings, type Command, type Interfaces } from '@oclif/core';
import { errorCode, InputError } from '../errors.js';
import { PACKAGE, packagePath } from '../package.js';
import { describeMisuse } from './describe-misuse.js';
import { say } from './messages.js';

const EXIT_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

/** Runs a command line. Every failure ends here, as a message and an exit code. */
export async function main(
  argv: string[],
  load: (id: string) => Promise<{ default: Command.Class }>,
): Promise<void> {
  settings.enableAutoTranspile = false;
  // oclif would look for each command's file, but the commands are in this bundle.
  const plugin = new Plugin({ root: packagePath(), isRoot: true, pjson: PACKAGE as Interfaces.PJSON });
  plugin.findCommand = async (id: string) => Object.assign((await load(id)).default, { id, plugin });
  process.stdout.on('error', (error) => process.exit(report(error, argv, plugin.commandIDs)));
  process.stderr.on('error', () => undefined);
  try {
    await plugin.load();
    const words = argv[0] === 'help' ? [...argv.slice(1), '--help'] : argv;
    await run(words, { root: plugin.root, plugins: new Map([[plugin.name, plugin]]) });
  } catch (error) {
    process.exitCode = report(error, argv, plugin.commandIDs);
  }
}

function report(error: unknown, [command = '']: string[], commands: string[]): number {
  if (error instanceof Errors.ExitError) return error.oclif.exit ?? EXIT_FAILURE;
  // Whoever was reading has seen enough, as `head` does.
  if (errorCode(error) === 'EPIPE') return EXIT_FAILURE;
  if (error instanceof Errors.CLIError) {
    say(...describeMisuse(error, command, commands));
    return EXIT_BAD_INPUT;
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  say(process.env.PHYLOSHIFT_DEBUG && stack ? stack : `Error: ${message}`);
  return error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILURE;
}
