/** The number of replicates as extreme as the data after which a site is plainly null. */
const ENOUGH_HITS = 10;

/** A Monte Carlo p-value that stops early (Besag and Clifford 1991). Replicates must be given in order. */
export class SequentialTest {
  draws = 0;
  private hits = 0;

  constructor(private readonly limit: number) {}

  get drawsLeft(): number {
    return this.hitsLeft > 0 ? this.limit - this.draws : 0;
  }

  get hitsLeft(): number {
    return ENOUGH_HITS - this.hits;
  }

  /** About how many more draws the test will take, going by its hits so far. */
  get drawsExpected(): number {
    return Math.min(this.drawsLeft, (this.hitsLeft * (this.draws + 1)) / (this.hits + 1));
  }

  get p(): number {
    return this.hitsLeft === 0 ? this.hits / this.draws : (this.hits + 1) / (this.draws + 1);
  }

  record(hit: boolean): void {
    this.draws++;
    if (hit) this.hits++;
  }
}
