import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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

/**
 * Bundles the programs, the library and the worker with what they import. A cluster starts fit-site thousands of
 * times, and loading its dependencies file by file would take many times as long as starting Node.
 */
export async function buildBundles(): Promise<void> {
  const metafile = await buildProgram('all', '${id}');
  await buildProgram('fit-site', 'fit-site');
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
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(metafile));
}

/**
 * A program is a function for bin/load.js to call, since only a script can be given its bytecode. It holds the
 * commands whose files match `pattern`, and runs a command's modules only when that one is asked for.
 */
async function buildProgram(name: string, pattern: string): Promise<Metafile> {
  const contents = `
    import { main } from './src/cli/main.ts';
    export const start = (argv) => main(argv, (id) => import(\`./commands/${pattern}.ts\`));`;
  const program = await build({
    ...FOR_NODE,
    stdin: { contents, resolveDir: '.' },
    write: false,
    format: 'iife',
    globalName: 'program',
    supported: { 'dynamic-import': false },
    // oclif would load semver to check Node's version against its own needs, which are below ours.
    define: { 'import.meta.url': 'programUrl', 'process.env.OCLIF_DISABLE_ENGINE_WARNING': '"true"' },
    banner: { js: '(function (require, programUrl) { "use strict";' },
    footer: { js: 'return program; })' },
  });
  mkdirSync('dist/programs', { recursive: true });
  writeFileSync(`dist/programs/${name}.js`, toAscii(withoutCollation(program.outputFiles[0]!.text)));
  return program.metafile;
}

/** oclif sorts the commands' names by locale, and loading one costs a third as much as starting Node. */
function withoutCollation(code: string): string {
  return code.replace(/(\w+\.id)\.localeCompare\((\w+\.id)\)/, '($1<$2?-1:1)');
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
