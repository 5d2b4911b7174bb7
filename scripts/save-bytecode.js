// Runs a command line, and saves the bytecode of the functions that it called.
import { writeFileSync } from 'node:fs';
import { loadProgram } from '../bin/load.js';

const argv = process.argv.slice(2);
const { script, bytecode, start } = loadProgram(argv[0]);
await start(argv);
writeFileSync(bytecode, script.createCachedData());
