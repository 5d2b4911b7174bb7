import { createHash } from 'node:crypto';
import type { TestedSite } from '../../documents/types.js';
import { encodeColumn, type Column } from '../../model/column.js';
import { fitColumn } from '../../model/fit-column.js';
import { exchangeabilitiesOf, lowerTriangle } from '../../model/matrix.js';
import { ColumnSimulator } from '../../model/simulate-column.js';
import { planTree, type TreePlan } from '../../model/tree-plan.js';
import { AMINO_ACIDS, aminoAcidAt, keptResidues } from '../../phylo/amino-acids.js';
import { tipsOf, type LabelledTree } from '../../phylo/tree.js';
import { chiSquareTail } from '../../stats/chi-square.js';
import { randomStream, type Random } from '../../stats/random.js';
import type { FitOptions } from './settings.js';

/** How often one replicate is redrawn in search of a testable column. */
const MAX_REDRAWS = 10_000;

/** A replicate ties with the data if its Δ is this close: well above the maximiser's error, and of no account. */
const TIE = 1e-3;

/** Fitted replicates are forgotten once there are this many, which bounds memory at some tens of megabytes. */
const MAX_REMEMBERED = 200_000;

/** All that the fit of a site depends on, apart from its column. */
export interface Problem extends Required<FitOptions> {
  gene: string;
  groups: string[];
  tree: LabelledTree;
}

export interface Replicate {
  deltaLnL: number;
  /** Whether its χ² p is at most the site's own. */
  hit: boolean;
}

/** Fits the sites of one gene and their bootstrap replicates. No result depends on what was fitted before. */
export class SiteFitter {
  private readonly plan: TreePlan;
  private readonly triangle: readonly number[];
  private readonly tipGroups: number[];
  private readonly remembered = new Map<string, number>();

  constructor(private readonly problem: Problem) {
    const { tree, groups, matrix } = problem;
    this.plan = planTree(tree, groups.length);
    this.triangle = lowerTriangle(matrix);
    this.tipGroups = tipsOf(tree).map((tip) => tree[tip]!.group);
  }

  /** Fits both models to a column that has at least two residues. */
  fit(site: number, column: string): TestedSite {
    const { groups, minCount } = this.problem;
    const residues = keptResidues(column, minCount);
    const fits = fitColumn(
      this.plan,
      encodeColumn(column, residues),
      exchangeabilitiesOf(this.triangle, residues),
    );
    const deltaLnL = fits.alternative.lnL - fits.null.lnL;
    const dof = this.dof(residues);
    const profile = (frequencies: Float64Array, group: number): Record<string, number> =>
      Object.fromEntries(
        Array.from(residues, (residue, i) => [residue, frequencies[group * residues.length + i]!]),
      );
    return {
      site,
      status: 'tested',
      residues,
      dof,
      deltaLnL,
      pChi2: chiSquareTail(2 * deltaLnL, dof),
      null: { ...fits.null, frequencies: profile(fits.null.frequencies, 0) },
      alternative: {
        ...fits.alternative,
        frequencies: Object.fromEntries(
          groups.map((name, g) => [name, profile(fits.alternative.frequencies, g)]),
        ),
      },
      counts: this.countByGroup(column),
      column,
    };
  }

  /**
   * The site's replicates numbered `from` up to `to`. The list ends early at the last hit that is wanted, or
   * with a null where no testable column could be drawn.
   */
  replicates(site: TestedSite, from: number, to: number, hitsWanted: number): (Replicate | null)[] {
    const { gene, seed } = this.problem;
    const { residues, null: fitted } = site;
    const simulator = new ColumnSimulator(
      this.plan,
      exchangeabilitiesOf(this.triangle, residues),
      residues.length,
      {
        rate: fitted.rate,
        frequencies: Float64Array.from(residues, (residue) => fitted.frequencies[residue]!),
      },
    );

    const replicates: Replicate[] = [];
    for (let index = from, hits = 0; index < to && hits < hitsWanted; index++) {
      const drawn = this.drawTestable(site, simulator, randomStream(seed, gene, site.site, index));
      if (!drawn) return [...replicates, null];
      const deltaLnL = this.deltaOf(encodeColumn(drawn.letters, drawn.residues), drawn.residues);
      const hit = chiSquareTail(2 * (deltaLnL + TIE), this.dof(drawn.residues)) <= site.pChi2;
      replicates.push({ deltaLnL, hit });
      if (hit) hits++;
    }
    return replicates;
  }

  private dof(residues: string): number {
    return (this.problem.groups.length - 1) * (residues.length - 1);
  }

  private countByGroup(column: string): TestedSite['counts'] {
    const counts = this.problem.groups.map(() => new Int32Array(AMINO_ACIDS.length));
    this.tipGroups.forEach((group, tip) => {
      const aminoAcid = aminoAcidAt(column, tip);
      if (aminoAcid >= 0) counts[group]![aminoAcid]!++;
    });
    const seen = (group: number): [string, number][] =>
      Array.from(AMINO_ACIDS, (letter, i): [string, number] => [letter, counts[group]![i]!]).filter(
        ([, n]) => n > 0,
      );
    return Object.fromEntries(
      this.problem.groups.map((name, group) => [name, Object.fromEntries(seen(group))]),
    );
  }

  /** A simulated column with the site's own gaps and unknown residues, and at least two residues to test. */
  private drawTestable(
    site: TestedSite,
    simulator: ColumnSimulator,
    random: Random,
  ): { letters: string; residues: string } | undefined {
    const codes = Buffer.from(site.column, 'latin1');
    for (let attempt = 0; attempt < MAX_REDRAWS; attempt++) {
      const states = simulator.draw(random);
      for (let tip = 0; tip < codes.length; tip++) {
        if (aminoAcidAt(site.column, tip) >= 0) codes[tip] = site.residues.charCodeAt(states[tip]!);
      }
      const letters = codes.toString('latin1');
      const residues = keptResidues(letters, this.problem.minCount);
      if (residues.length >= 2) return { letters, residues };
    }
    return undefined;
  }

  /** Δ of a replicate, by the same search as a real column's. */
  private deltaOf(column: Column, residues: string): number {
    // With two residues it matters neither which they are nor which is first, so many more columns are the same.
    const { k, states } = column;
    if (k === 2 && states.find((state) => state >= 0) === 1) {
      for (let tip = 0; tip < states.length; tip++) if (states[tip]! >= 0) states[tip]! ^= 1;
    }
    const key = createHash('sha256')
      .update(k === 2 ? '' : residues)
      .update(states)
      .digest('binary');
    let delta = this.remembered.get(key);
    if (delta === undefined) {
      const fits = fitColumn(this.plan, column, exchangeabilitiesOf(this.triangle, residues));
      delta = fits.alternative.lnL - fits.null.lnL;
      if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(key, delta);
    }
    return delta;
  }
}
