export interface Objective {
  readonly size: number;
  value(x: Float64Array): number;
  /** Called only with the x of the latest `value`, and at most once for it. */
  gradient(x: Float64Array, gradient: Float64Array): void;
}

const SUFFICIENT_GAIN = 1e-4;
const MAX_BACKTRACKS = 20;

/** The most that one step may change a coordinate. Coordinates are of order 1. */
const STRIDE = 0.3;

/** At a kink the gradient never vanishes. This many steps that gain nothing together show the top instead. */
const PATIENCE = 20;

/** A quasi-Newton climb (BFGS) that the caller advances a step at a time, and may leave and resume. */
export class Climb {
  readonly x: Float64Array;
  value: number;
  steps = 0;

  /** What the latest step gained, what the latest full run of PATIENCE steps did, and what the next should. */
  private gained = Infinity;
  private gainedLately = Infinity;
  private promised = Infinity;
  private checkpoint = -Infinity;

  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly change: Float64Array;
  private readonly scratch: Float64Array;
  /** The estimate of the inverse of minus the Hessian. */
  private readonly inverse: Float64Array;

  /** `variances` is a guess at the diagonal of `inverse`. `start` must have just been evaluated. */
  constructor(
    private readonly objective: Objective,
    start: Float64Array,
    value: number,
    variances: Float64Array,
  ) {
    const n = objective.size;
    const store = new Float64Array(n * (n + 6));
    const part = (i: number, rows = 1): Float64Array => store.subarray(i * n, (i + rows) * n);
    this.x = part(0);
    this.gradient = part(1);
    this.direction = part(2);
    this.trial = part(3);
    this.change = part(4);
    this.scratch = part(5);
    this.inverse = part(6, n);
    for (let i = 0; i < n; i++) this.inverse[i * n + i] = variances[i]!;
    this.x.set(start);
    this.value = value;
    objective.gradient(this.x, this.gradient);
    this.aim();
  }

  hasSettled(tolerance: number): boolean {
    return (this.promised < tolerance && this.gained < 10 * tolerance) || this.gainedLately < 10 * tolerance;
  }

  /** Takes one step uphill. Where none can be found, returns false, and the climb has settled. */
  step(): boolean {
    const { objective, x, trial, direction, gradient, change } = this;
    const n = x.length;
    const slope = 2 * this.promised;
    if (this.steps++ % PATIENCE === 0) {
      this.gainedLately = this.value - this.checkpoint;
      this.checkpoint = this.value;
    }

    let length = 1;
    for (let i = 0; i < n; i++) length = Math.min(length, STRIDE / Math.abs(direction[i]!));
    for (let tries = 0; slope > 0 && tries < MAX_BACKTRACKS; tries++) {
      for (let i = 0; i < n; i++) trial[i] = x[i]! + length * direction[i]!;
      const value = objective.value(trial);
      const gain = value - this.value;
      if (gain >= SUFFICIENT_GAIN * length * slope) {
        for (let i = 0; i < n; i++) change[i] = gradient[i]!;
        objective.gradient(trial, gradient);
        for (let i = 0; i < n; i++) {
          change[i]! -= gradient[i]!;
          direction[i]! *= length;
          x[i] = trial[i]!;
        }
        this.value = value;
        this.gained = gain;
        this.learn(length);
        this.aim();
        return true;
      }
      // The top of the parabola through what is known of this line.
      length *= Math.max(0.1, (0.5 * length * slope) / (length * slope - gain) || 0);
    }
    this.gained = this.promised = 0;
    return false;
  }

  private aim(): void {
    this.promised = multiply(this.inverse, this.gradient, this.direction) / 2;
  }

  /** The BFGS update for the step in `direction`, over which the gradient fell by `change`. */
  private learn(length: number): void {
    const { inverse, direction: step, change, scratch, gradient } = this;
    const n = step.length;
    let curvature = dot(step, change);
    // Powell's damping: where the surface bends too little, or the wrong way, take it to bend a fifth as much as
    // was expected. The estimate stays positive definite, and the next step this way is five times as long.
    const expected = 2 * this.promised * length * length;
    if (curvature < 0.2 * expected) {
      const share = (0.8 * expected) / (expected - curvature);
      for (let i = 0; i < n; i++)
        change[i] = share * change[i]! + (1 - share) * length * (gradient[i]! + change[i]!);
      curvature = 0.2 * expected;
    }
    const weight = 1 + multiply(inverse, change, scratch) / curvature;
    for (let i = 0; i < n; i++) {
      const a = (weight * step[i]! - scratch[i]!) / curvature;
      const b = step[i]! / curvature;
      for (let j = 0; j < n; j++) inverse[i * n + j]! += a * step[j]! - b * scratch[j]!;
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

/** Writes matrix·vector to `result`, and returns vector·matrix·vector. */
function multiply(matrix: Float64Array, vector: Float64Array, result: Float64Array): number {
  const n = vector.length;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += matrix[i * n + j]! * vector[j]!;
    result[i] = sum;
  }
  return dot(vector, result);
}
