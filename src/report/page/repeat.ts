import type { Results } from '../../documents/types.js';
import { markup, type Content } from '../markup.js';
import { geneMethods } from './methods.js';
import { methodsAndCitation, provenanceLists } from './parts.js';

/** A word that a POSIX shell takes as it stands. */
function quoted(word: string): string {
  return /^[\w.,:+/@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The command that gives these results, flag by flag. They hold no paths, so capitals stand for the user's files. */
function commandParts({ gene, groups, reference, settings }: Results): string[] {
  const flags: Record<string, string | string[] | number | boolean | undefined> = {
    alignment: 'ALIGNMENT',
    tree: 'TREE',
    gene,
    prune: settings.prune,
    'sequence-type': settings.sequenceType,
    'genetic-code': settings.geneticCode,
    reference: reference?.name,
    groups,
    traits: settings.groupSource === 'traits' && 'TRAITS',
    'trait-column': settings.traitColumn,
    'tag-attribute': settings.tagAttribute,
    outgroup: settings.outgroup,
    midpoint: settings.rooting === 'midpoint',
    labelling: settings.labelling === 'clades' && 'clades',
    matrix: settings.matrix === 'custom' ? 'MATRIX' : settings.matrix,
    'min-count': settings.minCount,
    bootstrap: settings.bootstrap > 0 && settings.bootstrap,
    seed: settings.seed,
    method: settings.method,
    alpha: settings.alpha,
  };
  const given = Object.entries(flags).flatMap(([flag, value]) => {
    if (value === undefined || value === false) return [];
    const words = value === true ? [] : [value].flat().map((word) => quoted(String(word)));
    return [`--${flag}`, ...words].join(' ');
  });
  return ['phyloshift run', ...given];
}

/** How to repeat and cite the analysis. */
export function repeatSection(results: Results): Content {
  const command = commandParts(results).map(
    (part, i) => markup`${i > 0 && ' '}<span class="part">${part}</span>`,
  );
  const scanned = results.family.genes > 1;
  return markup`${methodsAndCitation(geneMethods(results))}
<h3>Command</h3>
<pre class="quote" id="command">${command}</pre>
<p class="note">Capitals stand for your files.${scanned && ' This gene was part of a scan. Run alone it has other q-values, and a species tree must first be labelled and pruned as it was for the scan.'}</p>
${provenanceLists(results)}`;
}
