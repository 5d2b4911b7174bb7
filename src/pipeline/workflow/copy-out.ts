import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeOutput } from '../../documents/output.js';
import { InputError } from '../../errors.js';
import { packagePath } from '../../package.js';

/** Copies a workflow to a new folder, where it stands alone and runs the phyloshift on PATH. */
export function copyWorkflow(engine: string, destination: string): void {
  if (
    existsSync(destination) &&
    (!statSync(destination).isDirectory() || readdirSync(destination).length > 0)
  ) {
    throw new InputError(
      `${destination} already exists, and may hold your edits.`,
      'Name a new or empty folder.',
    );
  }
  copyTexts(packagePath('workflows', engine), destination);
  copyTexts(packagePath('examples'), join(destination, 'examples'));
}

/** Written anew, the copies can be edited even where the package is read-only. */
function copyTexts(source: string, destination: string): void {
  for (const name of readdirSync(source, { recursive: true, encoding: 'utf8' })) {
    if (!statSync(join(source, name)).isFile()) continue;
    // The test profile reads the example, which in a copy is inside the workflow.
    const text = readFileSync(join(source, name), 'utf8').replaceAll('/../../examples/', '/examples/');
    writeOutput(join(destination, name), text);
  }
}
