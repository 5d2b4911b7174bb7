#!/usr/bin/env node
// This folder is CommonJS: starting Node's loader of ES modules would add a fifth to a short job's time.
const { loadProgram } = require('./load.js');

const argv = process.argv.slice(2);
loadProgram(argv[0]).start(argv);
