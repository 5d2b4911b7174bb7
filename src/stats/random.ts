import { createHash } from 'node:crypto';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Draws from [0, 1). */
export type Random = () => number;

/** A stream that depends on its key alone, so that no draw depends on what was computed before or where. */
export function randomStream(...key: (string | number)[]): Random {
  const hash = createHash('sha256').update(JSON.stringify(key)).digest();
  const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => hash.readInt32LE(offset)));
  return () => uniformFloat64(generator);
}

export function randomIndex(random: Random, n: number): number {
  return Math.floor(random() * n);
}

/** An index drawn from the n probabilities that start at `offset`. */
export function categorical(random: Random, probabilities: Float64Array, n: number, offset = 0): number {
  let left = random();
  for (let i = 0; i < n - 1; i++) if ((left -= probabilities[offset + i]!) < 0) return i;
  return n - 1;
}

export function exponential(random: Random): number {
  return -Math.log1p(-random());
}

/** n of the numbers below `from`, without replacement. */
export function sample(random: Random, n: number, from: number): number[] {
  const pool = Array.from({ length: from }, (_, i) => i);
  for (let i = 0; i < n; i++) {
    const j = i + randomIndex(random, from - i);
    [pool[i], pool[j]] = [pool[j]!, pool[i]!];
  }
  return pool.slice(0, n);
}

/** A gamma variate, as a sum of exponentials and a fractional part by Jöhnk's method. */
function gamma(random: Random, shape: number): number {
  let sum = 0;
  for (let i = 1; i <= shape; i++) sum += exponential(random);
  const fraction = shape % 1;
  while (fraction > 0) {
    const x = (1 - random()) ** (1 / fraction);
    const y = (1 - random()) ** (1 / (1 - fraction));
    if (x + y <= 1 && x > 0) return sum + (exponential(random) * x) / (x + y);
  }
  return sum;
}

/** n proportions from a symmetric Dirichlet distribution. */
export function dirichlet(random: Random, n: number, concentration: number): Float64Array {
  const weights = Float64Array.from({ length: n }, () => gamma(random, concentration));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
