// Groups from a table with a row for each tip.
import { InputError } from '../../errors.js';
import { excerpt, Problems } from '../../formats/problems.js';
import { listWithNearMisses, nameKey } from '../../phylo/names.js';
import { compareText, count, listOf } from '../../words.js';
import { markNodes, type Statement, type Subject } from './statement.js';
import { isMissing, readTraits, type TraitRow, type TraitTable } from './trait-table.js';

export function fromTraits(
  { nodes, named, listed, outgroup }: Subject,
  table: TraitTable,
  traitColumn?: string,
): Statement {
  const tips = nodes.flatMap(({ name }) => name ?? []);
  const { column, rows } = readTraits(table, tips, { column: traitColumn, groups: named });
  const { byTip, spare } = pairRows(table.title, rows, tips);

  // A group that the user names is never "no value": NA may be North America.
  const values = [...byTip.values()]
    .map(({ value }) => value)
    .filter((value) => named?.includes(value) || !isMissing(value));
  const { groupOf, warnings } = resolveSpellings(values, named);
  const found = [...new Set(groupOf.values())].sort(compareText);
  const source = column === undefined ? table.title : `column ${excerpt(column)} of ${table.title}`;
  const absent = named?.filter((group) => !found.includes(group)) ?? [];
  if (absent.length > 0) {
    const present = [...new Set(values)].sort(compareText);
    throw new InputError(
      `No tip has ${listWithNearMisses(absent, present)} in ${source}. The tips have ${listOf(present) || 'no values'}.`,
      'Give --groups the values as the table has them, or leave it out.',
    );
  }
  const groupOfTip = (tip: string): string | undefined => groupOf.get(byTip.get(tip)?.value ?? '');
  const leftOut = tips.filter((tip) => groupOfTip(tip) === undefined);
  const reportable = leftOut.filter((tip) => !outgroup.has(tip));
  const withoutRow = reportable.filter((tip) => !byTip.has(tip));
  const withoutValue = reportable.filter((tip) => byTip.has(tip) && isMissing(byTip.get(tip)!.value));
  const inOthers = reportable.filter((tip) => byTip.has(tip) && !isMissing(byTip.get(tip)!.value));
  const report = (names: string[], reason: string): void => {
    if (names.length > 0)
      warnings.push(
        `Left out ${count(names.length, 'tip')} ${reason}: ${listWithNearMisses(names, names === withoutRow ? spare : [])}.`,
      );
  };
  report(withoutRow, 'without a row in the table of traits');
  report(withoutValue, 'whose trait is NA or empty');
  report(
    inOthers.map((tip) => `${tip} (${excerpt(byTip.get(tip)!.value)})`),
    'whose trait is not among --groups',
  );
  if (found.length < 2) {
    const cause = `There is ${found.length === 1 ? `only one group, ${found[0]!},` : 'no group'} in ${source}.`;
    throw new InputError(
      [cause, ...warnings].join('\n'),
      'Give every tip a group, name NA in --groups if it is one, or choose another column with --trait-column.',
    );
  }
  // Of two groups, one that small is the question asked. A third is more often a slip of the keyboard.
  const lone = found.filter((group) => values.filter((value) => groupOf.get(value) === group).length === 1);
  if (!named && found.length > 2 && lone.length > 0) {
    warnings.push(
      `Only one tip is in ${lone.length > 1 ? 'each of the groups' : 'the group'} ${listOf(lone)}. Every group costs power: ` +
        'mend the table if that is a slip, or name the groups to compare with --groups.',
    );
  }
  if (spare.length > 0)
    warnings.push(
      `Ignored ${count(spare.length, 'row')} of the table of traits without a tip: ${listOf(spare)}.`,
    );

  const fromTree =
    !named && listed?.length === found.length && listed.every((group) => found.includes(group));
  const groups = named ?? (fromTree ? listed : found);
  const marked = markNodes(nodes, groups, groupOfTip);
  return {
    nodes: marked.nodes,
    groups,
    ordered: named !== undefined || fromTree,
    leftOut: new Set(leftOut),
    settings: {
      groupSource: 'traits',
      ...(column !== undefined && { traitColumn: column }),
      ...(fromTree && { rootGroupBy: 'tree' }),
    },
    warnings: [...warnings, ...marked.warnings],
  };
}

function pairRows(
  title: string,
  rows: TraitRow[],
  tips: string[],
): { byTip: Map<string, TraitRow>; spare: string[] } {
  const tipByKey = new Map(tips.map((tip) => [nameKey(tip), tip]));
  const byTip = new Map<string, TraitRow>();
  const spare: string[] = [];
  const problems = new Problems(title);
  for (const row of rows) {
    const tip = tipByKey.get(nameKey(row.name));
    const earlier = tip === undefined ? undefined : byTip.get(tip);
    if (tip === undefined) spare.push(excerpt(row.name, 100));
    else if (!earlier) byTip.set(tip, row);
    else if (earlier.value !== row.value) {
      const cause = `${tip} is "${excerpt(row.value)}" here and "${excerpt(earlier.value)}" on line ${earlier.line}`;
      problems.add(row.line, cause, 'Give each tip one row.');
    }
  }
  problems.throwIfAny();
  return { byTip, spare: spare.sort(compareText) };
}

/**
 * The group that each value means. Case, full-width letters and a final full stop make no difference, unless
 * the user names both spellings: spreadsheets turn True into TRUE.
 */
function resolveSpellings(
  values: string[],
  named?: string[],
): { groupOf: Map<string, string>; warnings: string[] } {
  const uses = new Map<string, number>();
  for (const value of values) uses.set(value, (uses.get(value) ?? 0) + 1);
  const commonestFirst = [...uses]
    .sort(([a, inA], [b, inB]) => inB - inA || compareText(a, b))
    .map(([value]) => value);
  const fold = (value: string): string => nameKey(value.normalize('NFKC')).toLowerCase().replace(/\.$/, '');
  const spelling = new Map((named ?? commonestFirst).toReversed().map((group) => [fold(group), group]));
  const groupOf = new Map<string, string>();
  const merged: string[] = [];
  for (const value of commonestFirst) {
    const group = named?.includes(value) ? value : spelling.get(fold(value));
    if (group === undefined) continue;
    groupOf.set(value, group);
    if (group !== value && uses.has(group)) merged.push(`${value} as ${group}`);
  }
  return { groupOf, warnings: merged.length > 0 ? [`In the table of traits, read ${listOf(merged)}.`] : [] };
}
