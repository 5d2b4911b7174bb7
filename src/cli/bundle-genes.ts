import { writeBundle } from '../documents/bundle.js';
import type { DocumentOf, FailedGene } from '../documents/types.js';
import { InputError } from '../errors.js';
import { geneWork } from '../model/work.js';
import { failureOf } from '../pipeline/genes.js';
import { count, withCommas } from '../words.js';
import { say, sayWrote, warn } from './messages.js';

const WARNINGS_SHOWN = 20;

/** A gene's document, with the warnings that this step added to it. */
interface Made<K extends 'dataset' | 'labelled'> {
  document: DocumentOf<K>;
  warnings: readonly string[];
}

/** Takes each gene of a scan through one step. A gene that fails keeps its place, unless all do. */
export async function bundleGenes<K extends 'dataset' | 'labelled'>(
  output: string,
  holds: K,
  genes: readonly ({ gene: string; make(): Made<K> } | FailedGene)[],
): Promise<void> {
  const failures: FailedGene[] = [];
  const warnings = new Map<string, { gene: string; others: number }>();
  await writeBundle(output, { holds }, (bundle) => {
    for (const entry of genes) {
      const result = 'make' in entry ? attempt(entry) : entry;
      if ('reason' in result) {
        bundle.fail(result);
        failures.push(result);
        continue;
      }
      const { sequences } = result.document as DocumentOf<'dataset' | 'labelled'>;
      bundle.add(result.document, geneWork(sequences));
      for (const warning of result.warnings) {
        const known = warnings.get(warning);
        if (known) known.others++;
        else warnings.set(warning, { gene: entry.gene, others: 0 });
      }
    }
    if (failures.length === genes.length) {
      const reasons = capped(failures.map(({ gene, reason }) => `${gene}: ${reason}`));
      throw new InputError(
        ['No gene can be analysed:', ...reasons].join('\n  '),
        'Mend these faults and run again.',
      );
    }
  });
  warn(
    capped(
      [...warnings].map(
        ([text, { gene, others }]) =>
          `${gene}${others ? ` and ${count(others, 'other gene')}` : ''}: ${text}`,
      ),
    ),
  );
  warn(capped(failures.map(({ gene, reason }) => `${gene} cannot be analysed: ${reason}`)));
  say(`${withCommas(genes.length - failures.length)} of ${count(genes.length, 'gene')} ready.`);
  sayWrote(output);
}

function attempt<T>(entry: { gene: string; make(): T }): T | FailedGene {
  try {
    return entry.make();
  } catch (error) {
    if (error instanceof InputError) return failureOf(entry.gene, error);
    throw error;
  }
}

function capped(lines: string[]): string[] {
  const more = lines.length - WARNINGS_SHOWN;
  return more > 0 ? [...lines.slice(0, WARNINGS_SHOWN), `and ${withCommas(more)} more like these`] : lines;
}
