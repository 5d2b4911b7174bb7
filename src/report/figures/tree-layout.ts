import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { tipsOf, type LabelledTree } from '../../phylo/tree.js';
import type { Bounds } from './point-labels.js';

export interface TreeLayout {
  frame: Bounds;
  /** Pixels from the distance to the root. */
  scale: ScaleLinear<number, number>;
  x: Float64Array;
  y: Float64Array;
  /** The `y` of each inner node's first and last child. */
  firstY: Float64Array;
  lastY: Float64Array;
  tips: number[];
  /** The height of one tip's row. */
  row: number;
}

/** A rectangular phylogram: a row for each tip, and each inner node midway between its outer children. */
export function layOutTree(tree: LabelledTree, frame: Bounds): TreeLayout {
  const depth = new Float64Array(tree.length);
  let deepest = 0;
  for (let node = 1; node < tree.length; node++) {
    const { parent, length } = tree[node]!;
    depth[node] = depth[parent]! + length;
    deepest = Math.max(deepest, depth[node]!);
  }
  const scale = scaleLinear([0, deepest || 1], [frame.left, frame.right]);
  const stretch = (frame.right - frame.left) / (deepest || 1);
  const x = depth.map((distance) => frame.left + distance * stretch);

  const tips = tipsOf(tree);
  const row = (frame.bottom - frame.top) / tips.length;
  const y = new Float64Array(tree.length);
  const firstY = new Float64Array(tree.length);
  const lastY = new Float64Array(tree.length).fill(NaN);
  let tipsAbove = tips.length;
  for (let node = tree.length - 1; node >= 0; node--) {
    const childless = Number.isNaN(lastY[node]);
    y[node] = childless ? frame.top + (--tipsAbove + 0.5) * row : (firstY[node]! + lastY[node]!) / 2;
    const { parent } = tree[node]!;
    if (parent < 0) break;
    if (Number.isNaN(lastY[parent])) lastY[parent] = y[node]!;
    firstY[parent] = y[node]!;
  }
  return { frame, scale, x, y, firstY, lastY, tips, row };
}

export interface Run<T> {
  value: T;
  start: number;
  length: number;
}

/** Neighbouring tips that look alike are drawn as one block, which keeps a large tree light. */
export function runsOf<T>(values: readonly T[]): Run<T>[] {
  const runs: Run<T>[] = [];
  for (const [start, value] of values.entries()) {
    const last = runs.at(-1);
    if (last && last.value === value) last.length++;
    else runs.push({ value, start, length: 1 });
  }
  return runs;
}
