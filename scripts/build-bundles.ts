import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Plugin } from '@oclif/core';
import { build, type Metafile } from 'esbuild';

/**
 * Bundles each command with what it imports. A cluster starts fit-site thousands of times, and loading its
 * dependencies file by file would take several times as long as starting Node.
 */
export async function buildBundles(): Promise<void> {
  const commands = readdirSync('commands').map((file) => ({
    in: join('commands', file),
    out: `commands/${basename(file, '.ts')}`,
  }));
  const { metafile } = await build({
    entryPoints: [
      ...commands,
      { in: 'src/cli/main.ts', out: 'main' },
      { in: 'src/pipeline/worker.ts', out: 'worker' },
      { in: 'src/index.ts', out: 'index' },
    ],
    outdir: 'dist',
    chunkNames: 'chunks/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    // piscina starts a file of its own; oclif looks for TypeScript only in development.
    external: ['piscina', 'typescript'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    metafile: true,
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(metafile));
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

/** With a manifest, oclif loads only the command that was asked for. */
export async function buildManifest(): Promise<void> {
  const plugin = new Plugin({ root: process.cwd(), ignoreManifest: true, errorOnManifestCreate: true });
  await plugin.load();
  writeFileSync('oclif.manifest.json', JSON.stringify(plugin.manifest));
}
