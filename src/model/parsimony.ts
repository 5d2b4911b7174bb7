import type { Column } from './column.js';
import type { TreePlan } from './tree-plan.js';

/**
 * A history with the fewest changes (Fitch 1971): the residue at the foot of each segment, or -1 where there
 * is only missing data below. Ties go to the parent's residue and then to the first, never by order of children.
 */
export function parsimonyStates({ segments }: TreePlan, { k, states }: Column): Int8Array {
  const candidates = new Int32Array(segments.length);
  for (let i = 0; i < segments.length; i++) {
    const { tip, children } = segments[i]!;
    if (tip >= 0) {
      candidates[i] = states[tip]! < 0 ? 0 : 1 << states[tip]!;
    } else if (children.length === 2) {
      const first = candidates[children[0]!]!;
      const second = candidates[children[1]!]!;
      candidates[i] = first & second || first | second;
    } else {
      candidates[i] = commonest(children, candidates, k);
    }
  }

  const history = new Int8Array(segments.length);
  for (let i = segments.length - 1; i >= 0; i--) {
    const { parent } = segments[i]!;
    const set = candidates[i]!;
    const inherits = parent >= 0 && (set >> history[parent]!) & 1;
    history[i] = inherits ? history[parent]! : 31 - Math.clz32(set & -set);
  }
  return history;
}

/** The set of the residues that most children allow. */
function commonest(children: readonly number[], candidates: Int32Array, k: number): number {
  let set = 0;
  let most = 1;
  for (let state = 0; state < k; state++) {
    let votes = 0;
    for (const child of children) votes += (candidates[child]! >> state) & 1;
    if (votes > most) set = 0;
    if (votes >= most) [set, most] = [set | (1 << state), votes];
  }
  return set;
}
