import { cpSync, readFileSync } from 'node:fs';
import { execaSync } from 'execa';
import { packagePath } from '../../src/package.js';
import { pathWithPhyloshift } from '../workflow/installed.js';
import { scratch } from './cli.js';

/** The blocks of code in one language on a page of the manual, or under one of its headings. */
export function codeIn(page: string, language: string, heading?: string): string[] {
  const whole = readFileSync(packagePath(page), 'utf8');
  const text = heading ? whole.split(/^## /m).find((part) => part.startsWith(`${heading}\n`)) : whole;
  const blocks = [...(text ?? '').matchAll(/^```(\w+)\n(.*?)^```$/gms)].filter(
    (block) => block[1] === language,
  );
  if (blocks.length === 0) throw new Error(`${page} has no ${language} under ${heading ?? 'any heading'}.`);
  return blocks.map((block) => block[2]);
}

/** A folder with a copy of examples/, and a shell in it that has phyloshift on its PATH and stops at a failure. */
export function terminal() {
  const folder = scratch();
  cpSync(packagePath('examples'), folder.path('examples'), { recursive: true });
  const options = { cwd: folder.path(), env: { PATH: pathWithPhyloshift() } };
  return {
    ...folder,
    type: (script: string) => execaSync('bash', ['-euo', 'pipefail', '-c', script], options),
  };
}
