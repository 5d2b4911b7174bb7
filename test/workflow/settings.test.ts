// Each workflow lists the settings for itself. A flag added to a step must be added there too.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { correctionFlags } from '../../src/cli/flags/correction.js';
import { fitFlags } from '../../src/cli/flags/fit.js';
import { inputFlags } from '../../src/cli/flags/inputs.js';
import { labelFlags } from '../../src/cli/flags/labels.js';
import { MATRIX_NAMES } from '../../src/model/matrix.js';
import { packagePath } from '../../src/package.js';

type Rules = Record<string, { enum?: string[]; default?: unknown }>;

const read = (path: string) => readFileSync(packagePath('workflows', path), 'utf8');
const settingOf = (flag: string) => flag.replaceAll('-', '_');
const STEP_FLAGS = [inputFlags, labelFlags, fitFlags, correctionFlags];

const nextflowGroups: { properties: Rules }[] = Object.values(
  JSON.parse(read('nextflow/nextflow_schema.json')).$defs,
);
const SCHEMAS = {
  nextflow: Object.assign({}, ...nextflowGroups.map((group) => group.properties)) as Rules,
  snakemake: parse(read('snakemake/workflow/schemas/config.schema.yaml')).properties as Rules,
};

/** The quoted words of each list that a pattern finds in a workflow's file. */
const listsIn = (path: string, pattern: RegExp) =>
  [...read(path).matchAll(pattern)].map(([, list]) => list!.match(/[\w-]+/g)!.sort());

test.for(['nextflow', 'snakemake'] as const)(
  "%s's schema has every flag of run, with its choices",
  (name) => {
    for (const [flag, definition] of STEP_FLAGS.flatMap((flags) => Object.entries(flags))) {
      expect(SCHEMAS[name]).toHaveProperty(settingOf(flag));
      expect(SCHEMAS[name][settingOf(flag)]!.enum, flag).toEqual(definition.options);
    }
  },
);

test('the two schemas have the same defaults', () => {
  for (const [name, rule] of Object.entries(SCHEMAS.nextflow))
    expect(SCHEMAS.snakemake[name]!.default, name).toBe(rule.default);
});

describe('each step is given all of its settings', () => {
  const settingsBut = (...apart: string[]) =>
    STEP_FLAGS.map((flags) =>
      Object.keys(flags)
        .filter((flag) => !apart.includes(flag))
        .map(settingOf)
        .sort(),
    );

  test('in Nextflow', () => {
    expect(listsIn('nextflow/subworkflows/phyloshift/main.nf', /subMap\(\[(.*)\]\)/g)).toEqual(
      settingsBut('threads', 'alignment', 'tree', 'samplesheet'),
    );
  });

  test('in Snakemake', () => {
    expect(listsIn('snakemake/workflow/rules/common.smk', /^[A-Z]+ = \[(.*)\]$/gm)).toEqual(
      settingsBut('threads'),
    );
  });
});

test("both workflows tell a built-in matrix's name from a file's", () => {
  const names = [[...MATRIX_NAMES].sort()];
  expect(listsIn('nextflow/nextflow_schema.json', /"examples": \[(.*)\]/g)).toEqual(names);
  expect(listsIn('snakemake/workflow/rules/common.smk', /^BUILT_IN_MATRICES = \{(.*)\}$/gm)).toEqual(names);
});
