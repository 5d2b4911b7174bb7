import { InputError } from '../../errors.js';
import { LIMITS } from '../../formats/limits.js';
import { count, listOf } from '../../words.js';
import { fromNames } from './from-names.js';
import { findTags, fromTags } from './from-tags.js';
import { fromTraits } from './from-traits.js';
import type { LabelOptions } from './options.js';
import type { Statement, Subject } from './statement.js';
import type { TraitTable } from './trait-table.js';

/** Takes the groups from a table if there is one, else from tags, else from names. */
export function readStatement(
  subject: Subject,
  traits: TraitTable | undefined,
  options: LabelOptions,
): Statement {
  if (!traits && options.traitColumn !== undefined) {
    throw new InputError(
      '--trait-column names a column, but there is no table.',
      'Give the table with --traits.',
    );
  }
  if (options.traits && options.tagAttribute !== undefined) {
    throw new InputError(
      '--traits and --tag-attribute each say where the groups are.',
      'Give only one of them.',
    );
  }
  const tags = traits ? undefined : findTags(subject, options.tagAttribute);
  if (!tags && subject.named?.length === 1) {
    throw new InputError(
      `--groups names only one group for ${subject.title}: ${subject.named.join()}.`,
      "Name at least two, the root's first.",
    );
  }
  const statement = traits
    ? fromTraits(subject, traits, options.traitColumn)
    : tags
      ? fromTags(subject, tags)
      : fromNames(subject);
  const { groups } = statement;
  if (groups.length < 2) {
    throw new InputError(
      `There is only one group in ${subject.title}: ${listOf(groups)}.`,
      'Give at least two groups to compare.',
    );
  }
  if (groups.length > LIMITS.groups) {
    throw new InputError(
      `There are ${count(groups.length, 'group')} in ${subject.title}, and the limit is ${LIMITS.groups}: ${listOf(groups, 5)}.`,
      'Choose a column or attribute of categories, with --trait-column or --tag-attribute.',
    );
  }
  return statement;
}
