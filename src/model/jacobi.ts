const MAX_SWEEPS = 50;

/**
 * Diagonalises the symmetric n × n matrix `a` in place, and puts its eigenvectors in the rows of `vectors`.
 * Only the upper triangle is read.
 *
 * Jacobi's method is slower than QR, but keeps small eigenvalues accurate beside ones 1e10 times larger,
 * which is how a rate matrix looks when a frequency is at its floor.
 */
export function diagonalise(a: Float64Array, vectors: Float64Array, n: number): void {
  vectors.fill(0);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;

  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n - 1; p++) {
      for (let q = p + 1; q < n; q++) {
        const pn = p * n;
        const qn = q * n;
        const off = a[pn + q]!;
        const gap = a[qn + q]! - a[pn + p]!;
        if (Math.abs(off) <= 1e-19 * Math.abs(gap)) continue;
        rotated = true;

        const theta = gap / (2 * off);
        const tan = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        const sin = tan * cos;
        a[pn + p]! -= tan * off;
        a[qn + q]! += tan * off;
        a[pn + q] = 0;
        for (let r = 0; r < p; r++) rotate(a, r * n + p, r * n + q, cos, sin);
        for (let r = p + 1; r < q; r++) rotate(a, pn + r, r * n + q, cos, sin);
        for (let r = q + 1; r < n; r++) rotate(a, pn + r, qn + r, cos, sin);
        for (let r = 0; r < n; r++) rotate(vectors, pn + r, qn + r, cos, sin);
      }
    }
  }
}

function rotate(values: Float64Array, i: number, j: number, cos: number, sin: number): void {
  const x = values[i]!;
  const y = values[j]!;
  values[i] = cos * x - sin * y;
  values[j] = sin * x + cos * y;
}
