import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Plugin } from '@oclif/core';
import { build, type BuildOptions, type Metafile } from 'esbuild';

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  // piscina starts a file of its own; oclif looks for TypeScript only in development.
  external: ['piscina', 'typescript'],
  metafile: true,
} satisfies BuildOptions;

/** Every command is in the bundle, but its modules are run only when it is asked for. */
const PROGRAM = `
  import { main } from './src/cli/main.ts';
  export const start = (argv) => main(argv, (id) => import(\`./commands/\${id}.ts\`));`;

/**
 * Bundles the program, the library and the worker with what they import. A cluster starts fit-site thousands of
 * times, and loading its dependencies file by file would take many times as long as starting Node.
 */
export async function buildBundles(): Promise<void> {
  // The program is a function for bin/load.js to call, since only a script can be given its bytecode.
  const program = await build({
    ...FOR_NODE,
    stdin: { contents: PROGRAM, resolveDir: '.' },
    write: false,
    format: 'iife',
    globalName: 'program',
    supported: { 'dynamic-import': false },
    // oclif would load semver to check Node's version against its own needs, which are below ours.
    define: { 'import.meta.url': 'programUrl', 'process.env.OCLIF_DISABLE_ENGINE_WARNING': '"true"' },
    banner: { js: '(function (require, programUrl) { "use strict";' },
    footer: { js: 'return program; })' },
  });
  writeFileSync('dist/program.js', toAscii(program.outputFiles[0]!.text));
  await build({
    ...FOR_NODE,
    entryPoints: { index: 'src/index.ts', worker: 'src/pipeline/worker.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[hash]',
    splitting: true,
    format: 'esm',
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(program.metafile));
}

/** esbuild escapes other characters in strings, but not in tagged templates or regular expressions. */
function toAscii(code: string): string {
  return code.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The licence of every package that has code in the bundles. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const namesByText = new Map<string, string[]>();
  for (const folder of [...new Set(folders)].sort().filter((path) => existsSync(path))) {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
      string,
      string
    >;
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(folder, file), 'utf8') : `Licence: ${license!}\n`;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name!]);
  }
  return [...namesByText]
    .map(([text, names]) => `${names.join('\n')}\n\n${text}`)
    .join(`\n${'-'.repeat(80)}\n`);
}

/** With a manifest, oclif knows every command without loading any. */
export async function buildManifest(): Promise<void> {
  const plugin = new Plugin({ root: process.cwd(), ignoreManifest: true, errorOnManifestCreate: true });
  await plugin.load();
  writeFileSync('oclif.manifest.json', JSON.stringify(plugin.manifest));
}
