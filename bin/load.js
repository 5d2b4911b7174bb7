// Loads the bundled program with the bytecode that the build saved, which Node 20 cannot do by itself.
// V8 refuses the bytecode of another version, and then compiles the source as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

exports.loadProgram = (command) => {
  // A cluster starts fit-site thousands of times, so it has a smaller program of its own.
  const stem = join(__dirname, '..', 'dist', 'programs', command === 'fit-site' ? command : 'all');
  const [source, bytecode] = [`${stem}.js`, `${stem}.bytecode`];
  // The source is ASCII, and latin1 is the quickest way to read that.
  const script = new Script(readFileSync(source, 'latin1'), {
    filename: source,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const { start } = script.runInThisContext()(require, pathToFileURL(source).href);
  return { script, bytecode, start };
};
