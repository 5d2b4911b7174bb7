// The model, stated as plainly as it can be. It shares no code with the kernel, which is held to it.
import type { LabelledTree } from '../../src/phylo/tree.js';

type Matrix = number[][];

export interface Point {
  rate: number;
  /** One vector for each group. */
  frequencies: number[][];
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const identity = (k: number) =>
  Array.from({ length: k }, (_, i) => Array.from({ length: k }, (_, j) => +(i === j)));
const product = (a: Matrix, b: Matrix) =>
  a.map((row) => b.map((_, j) => sum(row.map((x, m) => x * b[m][j]))));
const stochastic = (a: Matrix) => a.map((row) => row.map((x) => x / sum(row)));

/** Q[i][j] = S[i][j]·π[j] / μ, with rows that sum to zero. */
export function rateMatrix(exchangeabilities: Matrix, frequencies: number[]) {
  const rates = exchangeabilities.map((row, i) => row.map((s, j) => (i === j ? 0 : s * frequencies[j])));
  const mu = sum(rates.map((row, i) => frequencies[i] * sum(row)));
  return rates.map((row, i) => row.map((rate, j) => (i === j ? -sum(row) : rate) / mu));
}

/** exp(Q·time) by uniformisation and squaring. No term is negative, so tiny entries keep their accuracy. */
export function transitionMatrix(q: Matrix, time: number) {
  const fastest = Math.max(...q.map((row, i) => -row[i]));
  const squarings = Math.max(0, Math.ceil(Math.log2(fastest * time * 8)));
  const step = q.map((row, i) => row.map((x, j) => ((x + (i === j ? fastest : 0)) * time) / 2 ** squarings));
  let term = identity(q.length);
  let p = term;
  for (let n = 1; n <= 12; n++) {
    term = product(term, step).map((row) => row.map((x) => x / n));
    p = p.map((row, i) => row.map((x, j) => x + term[i][j]));
  }
  p = stochastic(p);
  for (let n = 0; n < squarings; n++) p = stochastic(product(p, p));
  return p;
}

/** P for the branch above each node: the product of two halves where the branch is cut. */
export function branchMatrices(tree: LabelledTree, exchangeabilities: Matrix, { rate, frequencies }: Point) {
  const qs = frequencies.map((pi) => rateMatrix(exchangeabilities, pi));
  const p = (group: number, length: number) => transitionMatrix(qs[group], Math.max(rate * length, 1e-9));
  return tree.map(({ group, upperGroup, length }) =>
    upperGroup === undefined ? p(group, length) : product(p(upperGroup, length / 2), p(group, length / 2)),
  );
}

/** Each node's observed state: -1 at inner nodes and for missing data. */
function observed(tree: LabelledTree, states: ArrayLike<number>) {
  let tip = 0;
  return tree.map((_, node) => (tree[node + 1]?.parent === node ? -1 : states[tip++]));
}

function logSumExp(logs: number[]) {
  const top = Math.max(...logs);
  return top + Math.log(sum(logs.map((x) => Math.exp(x - top))));
}

/** Felsenstein's pruning, in logarithms so that nothing underflows. */
export function plainLnL(
  tree: LabelledTree,
  states: ArrayLike<number>,
  exchangeabilities: Matrix,
  point: Point,
) {
  const matrices = branchMatrices(tree, exchangeabilities, point);
  const partials = observed(tree, states).map((state) =>
    exchangeabilities.map((_, s): number => (state < 0 || state === s ? 0 : -Infinity)),
  );
  for (let node = tree.length - 1; node > 0; node--) {
    matrices[node].forEach((row, from) => {
      partials[tree[node].parent][from] += logSumExp(row.map((p, to) => Math.log(p) + partials[node][to]));
    });
  }
  return logSumExp(point.frequencies[0].map((pi, s) => Math.log(pi) + partials[0][s]));
}

/** The definition itself: the sum, over every assignment of states to the nodes, of its probability. */
export function enumeratedLnL(
  tree: LabelledTree,
  states: ArrayLike<number>,
  exchangeabilities: Matrix,
  point: Point,
) {
  const matrices = branchMatrices(tree, exchangeabilities, point);
  const known = observed(tree, states);
  const extend = (assigned: number[]): number => {
    const node = assigned.length;
    if (node === tree.length) return 1;
    const chances = node === 0 ? point.frequencies[0] : matrices[node][assigned[tree[node].parent]];
    return sum(
      chances.map((p, s) => (known[node] < 0 || known[node] === s ? p * extend([...assigned, s]) : 0)),
    );
  };
  return Math.log(extend([]));
}
