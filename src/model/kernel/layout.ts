// Where things lie in the kernel's memory. The generator in scripts/kernel/ and the code that drives the
// kernel both read their offsets from here. Offsets and sizes are in bytes. docs/kernel.md has the mathematics.

/** A SIMD vector holds two doubles. An odd number of values is padded with a zero. */
export const VECTOR = 16;

export interface Layout {
  k: number;
  /** The size of k values, one for each residue. */
  states: number;
  /** The size of k − 1 values, one for each mode. */
  modes: number;

  /** One group's decomposed rate matrix, and the sums from which its gradient is finished. */
  model: {
    /** For each mode j, U[·][j]. */
    rightByMode: number;
    /** For each mode j, V[j][·]. */
    leftByMode: number;
    /** For each residue s, U[s][·]. */
    rightByState: number;
    /** For each residue s, V[·][s] and then the unit vector of s: all that a tip needs. */
    tipRows: number;
    /** For each mode i and lastly the stationary one, Σ a[i]·y[·]·(e[i] − e[·]) over the branches. */
    crossSums: number;
    /** Σ a·y·(1 + e)·length over the branches. */
    lengthSums: number;
    /** The same over branches that are above the floor on time, and so respond to the rate. */
    rateSums: number;
    size: number;
  };

  /** What branches of one group and one length share. */
  span: { length: number; freeLength: number; decays: number; size: number };

  /**
   * A branch. On the way down, `message` receives the likelihood of the subtree given the residue at the top
   * of the branch. On the way up it is overwritten by the likelihood of the rest of the tree.
   */
  branch: { span: number; message: number };
  tip: { row: number; size: number };
  inner: { first: number; second: number; scale: number; projection: number; size: number };
}

export function layoutFor(k: number): Layout {
  const states = VECTOR * Math.ceil(k / 2);
  const modes = VECTOR * Math.ceil((k - 1) / 2);
  const leftByMode = (k - 1) * states;
  const rightByState = 2 * leftByMode;
  const tipRows = rightByState + k * modes;
  const crossSums = tipRows + k * (modes + states);
  const lengthSums = crossSums + k * modes;
  const rateSums = lengthSums + modes;
  return {
    k,
    states,
    modes,
    model: {
      rightByMode: 0,
      leftByMode,
      rightByState,
      tipRows,
      crossSums,
      lengthSums,
      rateSums,
      size: rateSums + modes,
    },
    span: { length: 0, freeLength: 8, decays: VECTOR, size: VECTOR + modes },
    branch: { span: 0, message: VECTOR },
    tip: { row: 4, size: VECTOR + states },
    inner: { first: 4, second: 8, scale: 12, projection: VECTOR + states, size: VECTOR + states + modes },
  };
}
