import { mkdirSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';
import { layoutFor } from '../src/model/kernel/layout.js';
import { AMINO_ACIDS } from '../src/phylo/amino-acids.js';
import { decays } from './kernel/decays.js';
import { passes } from './kernel/passes.js';

/** Assembles a WebAssembly module for each number of residues, with every loop over residues unrolled. */
export async function buildKernel(): Promise<void> {
  const wabt = await loadWabt();
  mkdirSync('dist/kernel', { recursive: true });
  for (let k = 2; k <= AMINO_ACIDS.length; k++) {
    const layout = layoutFor(k);
    const text = ['(module (import "host" "memory" (memory 1))', decays(layout), ...passes(layout), ')'].join(
      '\n',
    );
    const module = wabt.parseWat(`k${k}.wat`, text, { simd: true });
    module.validate();
    writeFileSync(`dist/kernel/k${k}.wasm`, module.toBinary({}).buffer);
    module.destroy();
  }
}
