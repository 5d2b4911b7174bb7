import { byEvidence, pOf } from '../documents/evidence.js';
import { digestOf } from '../documents/digest.js';
import { geneFolders } from '../documents/gene-folders.js';
import { header } from '../documents/types.js';
import type { AnalysedGene, FailedGene, Merged, Results, Scan } from '../documents/types.js';
import { InputError } from '../errors.js';
import { correct, simes } from '../stats/corrections.js';
import { compareText, count, listOf } from '../words.js';
import { Family, pValuesOf, type FdrOptions } from './fdr.js';

/** The settings that must agree for p-values of different genes to be of one kind. */
const SHARED_SETTINGS = ['matrix', 'matrixDigest', 'minCount', 'bootstrap'] as const;

const CHUNK = 1 << 16;

/**
 * Corrects over all the sites of many genes, with one gene in memory at a time: `add` sees each gene once for
 * its p-values, and `finish` loads each again to give its results.
 */
export class ScanCorrection {
  private readonly genes = new Map<string, FailedGene | (() => Merged)>();
  private readonly chunks: Float64Array[] = [];
  private readonly seeds = new Set<number | undefined>();
  private tests = 0;
  private first?: Pick<Merged, 'gene' | 'settings'>;

  add(merged: Merged, reload: () => Merged): void {
    const { gene, settings } = merged;
    const first = (this.first ??= { gene, settings });
    const key = SHARED_SETTINGS.find((name) => first.settings[name] !== settings[name]);
    if (key) {
      throw new InputError(
        `The genes ${first.gene} and ${gene} were fitted with different settings: ${key} ${first.settings[key]} and ${settings[key]}.`,
        'Fit every gene of a scan with the same settings.',
      );
    }
    this.register(gene, reload);
    this.seeds.add(settings.seed);
    for (const p of pValuesOf(merged)) {
      if (this.tests % CHUNK === 0) this.chunks.push(new Float64Array(CHUNK));
      this.chunks.at(-1)![this.tests++ % CHUNK] = p;
    }
  }

  fail(failure: FailedGene): void {
    this.register(failure.gene, failure);
  }

  /** Hands over each gene's results in the order of their names, and returns the summary. */
  finish(options: FdrOptions, onGene: (results: Results, folder: string) => void): Scan {
    const names = [...this.genes.keys()].sort(compareText);
    const failed = names.filter((name) => typeof this.genes.get(name) !== 'function');
    const shared = this.sharedSettings();
    const family = new Family(this.takePValues(), names.length - failed.length, shared.bootstrap, options);
    const folders = geneFolders(names);

    const digests: string[] = [];
    const warned: string[] = [];
    const genes = names.map((name, i) => {
      const entry = this.genes.get(name)!;
      if (typeof entry !== 'function') return entry;
      const merged = entry();
      const results = family.apply(merged);
      digests.push(merged.inputDigest);
      if (merged.warnings.length > 0) warned.push(name);
      onGene(results, folders[i]!);
      return summarise(results, folders[i]!);
    });

    const testable = genes.filter((gene): gene is AnalysedGene & { p: number } => 'p' in gene);
    const qOf = correct(
      Float64Array.from(testable, ({ p }) => p),
      family.settings.method,
    );
    for (const gene of testable) gene.q = qOf(gene.p);

    const warnings = [...family.warnings];
    if (warned.length > 0)
      warnings.push(
        `The results of ${count(warned.length, 'gene')} hold warnings: ${listOf(warned)}. Each has them in its results.json, in genes/.`,
      );
    if (failed.length > 0)
      warnings.push(`${count(failed.length, 'gene')} could not be analysed: ${listOf(failed)}.`);
    return {
      ...header('scan'),
      inputDigest: digestOf(digests),
      warnings,
      settings: { ...shared, ...family.settings },
      genes,
    };
  }

  private sharedSettings(): Omit<Scan['settings'], keyof FdrOptions> {
    if (!this.first) return { bootstrap: 0 };
    const { matrix, matrixDigest, minCount, bootstrap, seed } = this.first.settings;
    return {
      matrix,
      matrixDigest,
      minCount,
      bootstrap,
      ...(seed !== undefined && this.seeds.size === 1 && { seed }),
    };
  }

  private register(gene: string, entry: FailedGene | (() => Merged)): void {
    if (this.genes.has(gene)) {
      throw new InputError(
        `The gene ${gene} is given twice.`,
        'Give each gene once, and name genes apart with validate --gene.',
      );
    }
    this.genes.set(gene, entry);
  }

  private takePValues(): Float64Array {
    const pValues = new Float64Array(this.tests);
    this.chunks.splice(0).forEach((chunk, i) => {
      pValues.set(chunk.subarray(0, this.tests - i * CHUNK), i * CHUNK);
    });
    return pValues;
  }
}

function summarise({ gene, sites }: Results, folder: string): AnalysedGene {
  const tested = sites.filter((site) => site.status === 'tested');
  const [best] = tested.toSorted(byEvidence);
  return {
    gene,
    status: 'analysed',
    folder,
    sites: sites.length,
    sitesTested: tested.length,
    sitesFound: tested.filter((site) => site.significant).length,
    ...(best && { best: { site: best.site, p: pOf(best), q: best.q }, p: simes(tested.map(pOf)) }),
  };
}
