import { dirname } from 'node:path';
import { Args, Command, Flags } from '@oclif/core';
import { defaultInput } from '../src/cli/default-input.js';
import { sayWrote } from '../src/cli/messages.js';
import { readDocument, sourceName } from '../src/documents/files.js';
import { InputError } from '../src/errors.js';
import { Inputs } from '../src/pipeline/own-files.js';
import { writeReport, writeScanReport } from '../src/pipeline/report.js';
import { hasFindings, rankedGenes } from '../src/report/ranking.js';
import { count } from '../src/words.js';

export default class Report extends Command {
  static override summary = 'Draw the results as a web page and SVG figures.';

  static override description =
    'Writes one HTML file that opens from disk with no network, and beside it sites.svg, the plot along the protein, and tree.svg, the tree coloured by group. For a scan it writes an index that ranks the genes, and a page under genes/ for each gene with findings.';

  static override examples = [
    { description: 'Draw results.json, or scan.json:', command: '<%= config.bin %> report' },
    { description: "Add one site's figure, site-12.svg:", command: '<%= config.bin %> report --site 12' },
    {
      description: 'Put the page and its figures in another folder:',
      command: '<%= config.bin %> report results.json --output paper/report.html',
    },
  ];

  static override args = {
    input: Args.string({
      description: 'What fdr wrote: results.json (the default), or scan.json. "-" is standard input.',
      ignoreStdin: true,
    }),
  };

  static override flags = {
    output: Flags.string({
      summary: 'The page. "-" is standard output, and writes no other file.',
      helpValue: 'FILE',
      default: 'report.html',
    }),
    site: Flags.integer({
      summary: 'Also write site-N.svg for this column of the alignment. May be repeated.',
      helpValue: 'N',
      min: 1,
      multiple: true,
      multipleNonGreedy: true,
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Report);
    const input = args.input ?? defaultInput('results');
    new Inputs([input]).refuseToReplace([flags.output]);
    if (/\.(pdf|png|svg)$/i.test(flags.output)) {
      throw new InputError(
        `The report is a web page, and ${flags.output} is the name of a picture.`,
        'Give --output a name such as report.html. The figures are written beside it.',
      );
    }
    const document = readDocument(input, 'results', 'scan');
    if (document.kind === 'results') {
      sayWrote(...writeReport(document, flags.output, { sites: flags.site }));
      return;
    }
    if (flags.site) {
      throw new InputError(
        `--site needs one gene's results, and ${sourceName(input)} is a scan.`,
        "Give that gene's file: phyloshift report genes/GENE/results.json --output genes/GENE/report.html --site N.",
      );
    }
    const [index, ...others] = writeScanReport(document, dirname(input), flags.output);
    const pages = rankedGenes(document).filter(hasFindings).length;
    sayWrote(others.length > 0 ? `${index!} and the pages of ${count(pages, 'gene')}` : index!);
  }
}
