import { writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { CommandHelp, Config } from '@oclif/core';

const STEPS = ['run', 'validate', 'label-tree', 'fit-site', 'merge', 'fdr', 'report'];

const PREFACE = `<!-- npm run build writes this page from commands/. -->

# Commands

This is what \`phyloshift COMMAND --help\` prints. The examples run in a folder with a copy of the package's \`examples/\`,
and each step's examples read the files of the steps before it.
`;

/** Writes docs/commands.md: run, the steps in order, and then the other commands. */
export async function buildReference(): Promise<void> {
  const config = await Config.load({ root: process.cwd(), userPlugins: false });
  const others = config.commandIDs.filter((id) => !STEPS.includes(id)).sort();
  const sections = [...STEPS, ...others].map((id) => {
    const command = config.findCommand(id, { must: true });
    const help = new CommandHelp(command, config, { maxWidth: 110 }).generate();
    return `## ${id}\n\n${command.summary!}\n\n\`\`\`text\n${stripVTControlCharacters(help)}\n\`\`\`\n`;
  });
  writeFileSync('docs/commands.md', [PREFACE, ...sections].join('\n'));
}
