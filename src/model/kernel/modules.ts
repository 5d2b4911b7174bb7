import { readFileSync } from 'node:fs';
import { packagePath } from '../../package.js';

const PAGE = 65_536;

/** A pass over the branches from `start` to `end`, all of which use the matrix at `model`. */
type Pass<Result = void> = (model: number, start: number, end: number) => Result;

/** The functions that scripts/kernel/ generates for one k. */
export interface Kernel {
  decays(eigenvalue: number, start: number, end: number, lane: number): void;
  downTips: Pass;
  downInner: Pass<number>;
  upInner: Pass;
  upTips: Pass;
}

export interface Heap {
  doubles: Float64Array;
  ints: Int32Array;
}

// A memory reserves gigabytes of address space, so a thread has just one, made when it is first needed.
let memory: WebAssembly.Memory | undefined;
const kernels = new Map<number, Kernel>();

function threadMemory(): WebAssembly.Memory {
  try {
    return (memory ??= new WebAssembly.Memory({ initial: 4 }));
  } catch (cause) {
    const remedy =
      'Lift the limit on virtual memory (ulimit -v), or set NODE_OPTIONS=--disable-wasm-trap-handler.';
    throw new Error(`Cannot reserve address space for WebAssembly.\n${remedy}`, { cause });
  }
}

export function kernelFor(k: number): Kernel {
  let kernel = kernels.get(k);
  if (!kernel) {
    const module = new WebAssembly.Module(readFileSync(packagePath('dist', 'kernel', `k${k}.wasm`)));
    kernel = new WebAssembly.Instance(module, { host: { memory: threadMemory() } })
      .exports as unknown as Kernel;
    kernels.set(k, kernel);
  }
  return kernel;
}

/** Views of at least `bytes` of the kernels' memory. Earlier views may no longer work. */
export function claimHeap(bytes: number): Heap {
  const shared = threadMemory();
  const lacking = bytes - shared.buffer.byteLength;
  if (lacking > 0) shared.grow(Math.ceil(lacking / PAGE));
  return { doubles: new Float64Array(shared.buffer), ints: new Int32Array(shared.buffer) };
}
