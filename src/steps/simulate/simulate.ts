import { DEFAULT_MATRIX, exchangeabilitiesOf, lowerTriangle, type Matrix } from '../../model/matrix.js';
import { ColumnSimulator } from '../../model/simulate-column.js';
import { planTree } from '../../model/tree-plan.js';
import { aminoAcidAt } from '../../phylo/amino-acids.js';
import { tipsOf, type LabelledTree } from '../../phylo/tree.js';
import { randomStream } from '../../stats/random.js';
import type { SiteModel } from './site-models.js';

export interface SimulateOptions {
  matrix?: Matrix;
  seed?: number;
}

/** Evolves a site for each model down the tree, and returns the sequence at each tip. */
export function simulate(
  { groups, tree }: { groups: readonly string[]; tree: LabelledTree },
  models: readonly SiteModel[],
  { matrix = DEFAULT_MATRIX, seed = 1 }: SimulateOptions = {},
): { name: string; sequence: string }[] {
  const plan = planTree(tree, groups.length);
  const triangle = lowerTriangle(matrix);
  const rows = Array.from({ length: plan.tipCount }, () => Buffer.alloc(models.length, '-'));

  models.forEach(({ rate, frequencies: profiles, template }, i) => {
    const residues = Object.keys(profiles[0]!).join('');
    let states: Int8Array | undefined;
    if (residues.length > 1) {
      const frequencies = Float64Array.from(
        profiles.flatMap((profile) => Array.from(residues, (residue) => profile[residue]!)),
      );
      const simulator = new ColumnSimulator(plan, exchangeabilitiesOf(triangle, residues), residues.length, {
        rate,
        frequencies,
      });
      states = simulator.draw(randomStream(seed, 'column', i + 1));
    }
    rows.forEach((row, tip) => {
      if (template !== undefined && aminoAcidAt(template, tip) < 0) row[i] = template.charCodeAt(tip);
      else if (residues !== '') row[i] = residues.charCodeAt(states?.[tip] ?? 0);
    });
  });
  return tipsOf(tree).map((node, tip) => ({
    name: tree[node]!.name!,
    sequence: rows[tip]!.toString('latin1'),
  }));
}
