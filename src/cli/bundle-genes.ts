import { writeBundle } from '../documents/bundle.js';
import type { Dataset, FailedGene, Labelled } from '../documents/types.js';
import { attempt, InputError } from '../errors.js';
import { geneWork } from '../model/work.js';
import { failureOf } from '../pipeline/genes.js';
import { count, withCommas } from '../words.js';
import { say, sayWrote, warn } from './messages.js';

const LINES_SHOWN = 20;

/** One gene's step. It gives the gene's document, and the warnings that the step added to it. */
export interface GeneStep {
  gene: string;
  take(): { document: Dataset | Labelled; warnings: readonly string[] };
}

/** Takes each gene of a scan through one step. A gene that fails keeps its place, unless all do. */
export async function bundleGenes(
  output: string,
  holds: 'dataset' | 'labelled',
  genes: readonly (GeneStep | FailedGene)[],
): Promise<void> {
  const failures: FailedGene[] = [];
  const genesByWarning = new Map<string, { first: string; others: number }>();
  await writeBundle(output, { holds }, (bundle) => {
    for (const step of genes) {
      const result = 'take' in step ? attempt(() => step.take()) : step;
      if (!('document' in result)) {
        const failure = result instanceof InputError ? failureOf(step.gene, result) : result;
        bundle.fail(failure);
        failures.push(failure);
        continue;
      }
      bundle.add(result.document, geneWork(result.document.sequences));
      for (const warning of result.warnings) {
        const known = genesByWarning.get(warning);
        if (known) known.others++;
        else genesByWarning.set(warning, { first: step.gene, others: 0 });
      }
    }
    requireSomeGene(failures, genes.length);
  });
  const warnings = [...genesByWarning].map(
    ([warning, { first, others }]) =>
      `${first}${others > 0 ? ` and ${count(others, 'other gene')}` : ''}: ${warning}`,
  );
  warn(capped(warnings));
  sayReady(failures, genes.length);
  sayWrote(output);
}

export function requireSomeGene(failures: readonly FailedGene[], genes: number): void {
  if (failures.length < genes) return;
  const reasons = capped(failures.map(({ gene, reason }) => `${gene}: ${reason}`));
  throw new InputError(
    ['No gene can be analysed:', ...reasons].join('\n  '),
    'Mend these faults and run again.',
  );
}

export function sayReady(failures: readonly FailedGene[], genes: number): void {
  warn(capped(failures.map(({ gene, reason }) => `${gene} cannot be analysed: ${reason}`)));
  say(`${withCommas(genes - failures.length)} of ${count(genes, 'gene')} ready.`);
}

function capped(lines: string[]): string[] {
  const more = lines.length - LINES_SHOWN;
  return more > 0 ? [...lines.slice(0, LINES_SHOWN), `and ${withCommas(more)} more like these`] : lines;
}
