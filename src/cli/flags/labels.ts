import { basename } from 'node:path';
import { Flags, type Interfaces } from '@oclif/core';
import { parseTable } from '../../formats/table.js';
import { readTextFile, type TextFile } from '../../formats/text.js';
import { checkLabelOptions, type LabelOptions } from '../../steps/label/options.js';

const helpGroup = 'GROUP AND ROOT';

export const labelFlags = {
  groups: Flags.string({
    summary: "Groups to compare, the root's first: prefixes of the tips' names, traits or tags.",
    description: 'Part them with spaces or commas. Without this flag, they come from the table or the tags.',
    multiple: true,
    helpValue: 'NAME',
    helpGroup,
  }),
  traits: Flags.string({ summary: "CSV or TSV table with each tip's group.", helpValue: 'FILE', helpGroup }),
  'trait-column': Flags.string({
    summary: 'Column of the table that holds the groups.',
    helpValue: 'NAME',
    helpGroup,
  }),
  'tag-attribute': Flags.string({
    summary: "NHX, BEAST or XML attribute that holds each branch's group.",
    helpValue: 'NAME',
    helpGroup,
  }),
  outgroup: Flags.string({
    summary: 'Root the tree on the branch that leads to these tips.',
    multiple: true,
    helpValue: 'TIP',
    helpGroup,
  }),
  midpoint: Flags.boolean({ summary: 'Root the tree in the middle of its longest path.', helpGroup }),
  labelling: Flags.option({ options: ['parsimony', 'clades'] as const })({
    summary: 'How inner nodes get a group: with the fewest shifts (the default), or only in pure clades.',
    helpGroup,
  }),
};

/** Reads the table of traits, and refuses at once what would fail for every gene of a scan. */
export function labelOptions(flags: Partial<Interfaces.InferredFlags<typeof labelFlags>>): LabelOptions {
  const options = {
    groups: splitAtCommas(flags.groups),
    traits: flags.traits === undefined ? undefined : readTraits(flags.traits),
    traitColumn: flags['trait-column'],
    tagAttribute: flags['tag-attribute'],
    outgroup: splitAtCommas(flags.outgroup),
    midpoint: flags.midpoint,
    labelling: flags.labelling,
  };
  checkLabelOptions(options);
  return options;
}

function splitAtCommas(values?: string[]): string[] | undefined {
  return values?.flatMap((value) => value.split(',').map((name) => name.trim())).filter(Boolean);
}

/** The table's name may reach a document in a gene's reason for failing, so it has no folder. */
function readTraits(path: string): TextFile {
  const file = readTextFile(path);
  parseTable(file);
  return { ...file, name: basename(file.name) };
}
