import { InputError } from '../../errors.js';
import type { TextFile } from '../../formats/text.js';
import type { Labelling } from './assign.js';

export interface LabelOptions {
  /** Prefixes, traits or tags. The first is the root's. */
  groups?: string[];
  /** A table with a row for each tip. A dataset's own table takes its place. */
  traits?: TextFile;
  traitColumn?: string;
  outgroup?: string[];
  midpoint?: boolean;
  /** How inner nodes without a label get a group. The default is parsimony. */
  labelling?: Labelling;
  /** The NHX, BEAST or XML attribute that holds the groups. */
  tagAttribute?: string;
  /** The file that the tree came from, for errors to name. Without it they name the gene. */
  source?: string;
}

/** Refuses options that no tree could satisfy. */
export function checkLabelOptions({ groups = [], outgroup = [], midpoint }: LabelOptions): void {
  if (midpoint && outgroup.length > 0) {
    throw new InputError('--outgroup and --midpoint each choose a root.', 'Give only one of them.');
  }
  const repeated = groups.find((group, i) => groups.indexOf(group) !== i);
  if (repeated !== undefined)
    throw new InputError(`--groups names ${repeated} twice.`, 'Name each group once.');
  if (groups.includes('')) throw new InputError('--groups has an empty name.', 'Give each group a name.');
}
