import { execaSync } from 'execa';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { simulatedFiles } from '../support/data.js';

/** Debian installs PyYAML for its own Python, which may not be first on PATH. */
const PYTHON = process.env.PHYLOSHIFT_PYTHON ?? '/usr/bin/python3';

// In YAML 1.1, which both readers follow, a bare No is false and a bare 1e3 is text.
describe.each([[['Av', 'Hu']], [['No', '1e3']]])('the YAML of tdg09, with the groups %s', (groups) => {
  const { alignment, tree } = simulatedFiles({ groups, tips: 30, sites: 60 });
  const folder = scratch({ 'a: #1.fasta': alignment, 'tree.nwk': tree });
  const output = (command: string, ...args: string[]) =>
    execaSync(command, args, { cwd: folder.path() }).stdout;

  beforeAll(() => {
    const { stdout } = folder.ok([
      'tdg09',
      '-alignment',
      'a: #1.fasta',
      '-tree',
      'tree.nwk',
      '-groups',
      ...groups,
    ]);
    expect(stdout).toMatch(/\de-10/);
    folder.write('out.yaml', stdout);
  });

  test('is read by R, with numbers as numbers and a tree that ape reads', () => {
    const script = `
      options(warn = 2)
      out <- yaml::yaml.load_file("out.yaml")
      tree <- ape::read.tree(text = out$LabelledTree)
      tables <- out[grepl("^LrtResults|Frequencies|Rates$", names(out))]
      fits <- unlist(lapply(out$SiteResults, function(site) lapply(site$models, "[", c("rate", "frequencies", "lnL"))))
      residues <- names(unlist(lapply(out$SiteResults, "[[", "residues")))
      cat(out$Groups, length(tables), is.numeric(unlist(tables)), is.numeric(fits), length(unique(residues)),
          all(nchar(residues) == 1), ape::Ntip(tree), all(tree$node.label[-1] %in% out$Groups),
          round(sum(tree$edge.length), 3))`;
    expect(output('Rscript', '-e', script)).toBe(`${groups.join(' ')} 5 TRUE TRUE 20 TRUE 30 TRUE 10`);
  });

  test('is read by Python, with numbers as numbers', () => {
    const script = 'import json, yaml; print(json.dumps(yaml.safe_load(open("out.yaml")), default=str))';
    const out = JSON.parse(output(PYTHON, '-c', script));
    const models = out.SiteResults.flatMap((site) => site.models ?? []);
    const values = [
      ...[out.LrtResults, out.HomogeneousRates, out.HomogeneousFrequencies],
      ...groups.map((group) => out[`NonHomogeneousFrequencies_${group}`]),
      ...models.map(({ rate, lnL, frequencies }) => [rate, lnL, ...frequencies.flatMap(Object.values)]),
    ].flat(2);
    expect(new Set(values.map((value) => typeof value))).toEqual(new Set(['number']));
    expect(out.Groups).toEqual(groups);
    expect(out.AlignmentFile).toMatch(/\/a: #1\.fasta$/);
  });
});
