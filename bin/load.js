// Loads the bundled program with the bytecode that the build saved, which Node 20 cannot do by itself.
// V8 refuses the bytecode of another version, and then compiles the source as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const DIST = join(__dirname, '..', 'dist');

exports.loadProgram = (command) => {
  const source = join(DIST, 'program.js');
  // A cluster starts fit-site thousands of times, so it has a smaller file of its own.
  const bytecode = join(DIST, 'bytecode', command === 'fit-site' ? command : 'run');
  // The source is ASCII, and latin1 is the quickest way to read that.
  const script = new Script(readFileSync(source, 'latin1'), {
    filename: source,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const { start } = script.runInThisContext()(require, pathToFileURL(source).href);
  return { script, bytecode, start };
};
