import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/package.js';
import { terminal } from '../support/shell.js';

/** In the order in which their examples build on each other. */
const COMMANDS = 'validate label-tree fit-site merge fdr report run simulate tdg09 workflow'.split(' ');

describe('the examples in --help', () => {
  const folder = terminal();

  test('cover every command', () => {
    const files = readdirSync(packagePath('commands')).map((file) => basename(file, '.ts'));
    expect(files.sort()).toEqual(COMMANDS.toSorted());
  });

  test.each(COMMANDS)('of %s work', (command) => {
    const { stdout } = folder.ok([command, '--help'], { env: { OCLIF_COLUMNS: '300' } });
    const examples = [...stdout.slice(stdout.indexOf('EXAMPLES')).matchAll(/^ +\$ (.*)$/gm)]
      .map((match) => match[1])
      // Starting an engine is left to test/cluster.
      .filter((example) => command !== 'workflow' || example.includes('--copy-to'));
    expect(examples).not.toEqual([]);
    for (const example of examples) expect(folder.type(example).exitCode, example).toBe(0);
  });
});
