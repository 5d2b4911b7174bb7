import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Saves bytecode for bin/load.js. V8 compiles a function when it is first called, so the example is analysed first,
 * in a plain process: bytecode is valid only under the V8 flags that made it.
 */
export function buildBytecode(): void {
  const folder = mkdtempSync(join(tmpdir(), 'phyloshift-'));
  const save = (...argv: string[]): void => {
    execFileSync(process.execPath, ['scripts/save-bytecode.js', ...argv, '--threads=1'], { stdio: 'pipe' });
  };
  try {
    save('run', '--alignment=examples/alignment.fasta', '--tree=examples/tree.nwk', `--outdir=${folder}`);
    save('fit-site', join(folder, 'labelled.json'), '--range=1-9', `--output=${join(folder, 'fits.json')}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
