import { build } from 'esbuild';

/** Bundles the scripts and the style sheet that src/report/page/shell.ts puts inside every page. */
export async function buildPage(): Promise<void> {
  await build({
    entryPoints: ['report.ts', 'scan.ts', 'page.css'].map((file) => `src/report/browser/${file}`),
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
  });
}
