import { Climb } from './bfgs.js';
import type { Parameters, Surface } from './surface.js';
import type { Tally } from './tally.js';

/** A climb from a start pauses when a step promises less than this; the best ones then go on to the second. */
const SCOUTING_TOLERANCE = 1e-3;
const FINAL_TOLERANCE = 1e-7;

/** Paused climbs this close to the highest are finished too, since one of them may overtake it. */
const RIVAL_MARGIN = 0.03;

const MAX_STEPS = 2000;

/** Two points are near when their rates, and their frequencies plus a little, are within this ratio. */
const NEAR_RATIO = 1.3;
const NEAR_OFFSET = 0.003;

export interface Point extends Parameters {
  lnL: number;
}

export interface Fit extends Point {
  converged: boolean;
}

/**
 * A search for the highest of several maxima. Most starts lead to the same one, so every point passed is
 * remembered, and a climb that comes near a higher one of these is dropped: it would only follow that trail.
 */
export class Search {
  private highest?: Point;
  private readonly climbs: Climb[] = [];
  private readonly trail: Point[] = [];
  private readonly start: Float64Array;
  private readonly variances: Float64Array;

  constructor(
    private readonly surface: Surface,
    private readonly tally: Tally,
  ) {
    this.start = new Float64Array(surface.size);
    this.variances = new Float64Array(surface.size);
  }

  /** The highest point so far. There is one after the first `explore`. */
  get best(): Point {
    return this.highest!;
  }

  /** Climbs from a start, unless its lnL is more than `reach` below the best so far. */
  explore(from: Parameters, reach: number): void {
    const { surface, start } = this;
    const record = this.highest?.lnL ?? -Infinity;
    const earlier = this.trail.length;
    surface.coordinates(from, start);
    const lnL = surface.value(start);
    if (lnL < record - reach || this.isTrodden(lnL, earlier)) return;

    const climb = new Climb(surface, start, lnL, this.guessVariances());
    this.remember(lnL);
    while (!climb.hasSettled(SCOUTING_TOLERANCE) && climb.steps < MAX_STEPS && climb.step()) {
      if (this.isTrodden(climb.value, earlier)) return;
      this.remember(climb.value);
    }
    this.climbs.push(climb);
  }

  finish(): Fit {
    const rivals = this.climbs.filter(({ value }) => value > this.best.lnL - RIVAL_MARGIN);
    for (const climb of rivals) {
      while (!climb.hasSettled(FINAL_TOLERANCE) && climb.steps < MAX_STEPS) climb.step();
    }
    const winner = rivals.reduce((a, b) => (b.value > a.value ? b : a));
    const { rate, frequencies } = this.surface.move(winner.x);
    const converged = winner.hasSettled(FINAL_TOLERANCE);
    return { lnL: winner.value, rate, converged, frequencies: frequencies.slice() };
  }

  /** Adds the point just evaluated to the trail. */
  private remember(lnL: number): void {
    const { rate, frequencies } = this.surface.at;
    const point = { lnL, rate, frequencies: frequencies.slice() };
    if (!this.highest || lnL > this.highest.lnL) this.highest = point;
    this.trail.push(point);
  }

  /** Whether the point just evaluated is near a higher one among the first `length` of the trail. */
  private isTrodden(lnL: number, length: number): boolean {
    const { rate, frequencies } = this.surface.at;
    for (let i = 0; i < length; i++) {
      const other = this.trail[i]!;
      if (other.lnL < lnL || !isNear(rate, other.rate, 0)) continue;
      let same = 0;
      while (same < frequencies.length && isNear(frequencies[same]!, other.frequencies[same]!, NEAR_OFFSET))
        same++;
      if (same === frequencies.length) return true;
    }
    return false;
  }

  /**
   * How well each coordinate would be known if the parsimony history were the true one. The square root of a
   * rate or of a proportion that is estimated from n events has a variance of about 1/4n of its scale.
   */
  private guessVariances(): Float64Array {
    const { variances, start } = this;
    const { changes, gains } = this.tally;
    const { k } = this.surface.likelihood;
    variances[0] = Math.min(1, Math.tan(start[0]!) ** 2) / (4 * changes);
    for (let first = 0; first < gains.length; first += k) {
      let events = 1;
      for (let i = first; i < first + k; i++) events += gains[i]!;
      for (let i = first; i < first + k; i++) {
        variances[i + 1] = Math.min(1 / (4 * events), (start[i + 1]! ** 2 + 1e-4) / gains[i]!);
      }
    }
    return variances;
  }
}

function isNear(a: number, b: number, offset: number): boolean {
  return a + offset < NEAR_RATIO * (b + offset) && b + offset < NEAR_RATIO * (a + offset);
}
