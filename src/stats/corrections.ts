export const METHODS = ['bh', 'by', 'holm', 'tdg09'] as const;
export type Method = (typeof METHODS)[number];

function harmonic(n: number): number {
  let sum = 0;
  for (let i = n; i >= 1; i--) sum += 1 / i;
  return sum;
}

/** The factor by which a method multiplies the smallest of n p-values, when `tied` of them share it. */
export function penaltyOnSmallest(method: Method, n: number, tied: number): number {
  return { bh: n / tied, by: (harmonic(n) * n) / tied, holm: n, tdg09: n }[method];
}

/**
 * Corrects a family of p-values, which it sorts in place, and returns the function from one of them to its q.
 * Sixteen bytes a test are all that is kept, so a scan of millions of sites can be corrected a gene at a time.
 *
 * `tdg09` is p·n/rank with no step-up, and gives tied values successive ranks in the order they are asked for.
 */
export function correct(family: Float64Array, method: Method): (p: number) => number {
  const sorted = family.sort();
  const n = sorted.length;
  if (method === 'tdg09') {
    const asked = new Uint32Array(n);
    return (p) => {
      const first = firstPlace(sorted, p);
      return (p * n) / (first + ++asked[first]!);
    };
  }
  const q = new Float64Array(n);
  if (method === 'holm') {
    for (let i = 0, most = 0; i < n; i++) q[i] = most = Math.min(1, Math.max(most, sorted[i]! * (n - i)));
  } else {
    const penalty = method === 'by' ? harmonic(n) * n : n;
    for (let i = n - 1, least = 1; i >= 0; i--)
      q[i] = least = Math.min(least, (sorted[i]! * penalty) / (i + 1));
  }
  return (p) => q[firstPlace(sorted, p)]!;
}

function firstPlace(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Simes's p for the hypothesis that all of some nulls hold. */
export function simes(pValues: readonly number[]): number {
  const sorted = Float64Array.from(pValues).sort();
  return sorted.reduce((least, p, i) => Math.min(least, (p * sorted.length) / (i + 1)), 1);
}
