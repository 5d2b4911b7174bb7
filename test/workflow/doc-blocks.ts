import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/package.js';

/** The code in one language under a heading of docs/pipelines.md. */
export function codeUnder(heading: string, language: string): string[] {
  const sections = readFileSync(packagePath('docs', 'pipelines.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const blocks = [...section.matchAll(/^```(\w+)\n(.*?)^```$/gms)].filter((block) => block[1] === language);
  if (blocks.length === 0) throw new Error(`docs/pipelines.md has no ${language} under "${heading}".`);
  return blocks.map((block) => block[2]!);
}

/** The arguments of a bash that runs the commands under a heading, and stops at the first that fails. */
export const commandsUnder = (heading: string) => [
  '-euo',
  'pipefail',
  '-c',
  codeUnder(heading, 'sh').join(''),
];

const example = (name: string) => readFileSync(packagePath('examples', name), 'utf8');

/** The files that the page's commands read. */
export function pageFiles(): Record<string, string> {
  return {
    'alignment.fasta': example('alignment.fasta'),
    'tree.nwk': example('tree.nwk'),
    'samples.csv': 'gene,alignment,tree\nfirst,alignment.fasta,tree.nwk\nsecond,alignment.fasta,tree.nwk\n',
  };
}

export const ONE_GENE = ['--alignment=alignment.fasta', '--tree=tree.nwk', '--groups=Old,New'];
