import { rmSync } from 'node:fs';
import { settings } from '@oclif/core';
import { buildBundles, buildManifest } from './build-bundles.js';
import { buildBytecode } from './build-bytecode.js';
import { buildKernel } from './build-kernel.js';
import { buildPage } from './build-page.js';
import { buildReference } from './build-reference.js';
import { buildSchemas } from './build-schemas.js';

settings.enableAutoTranspile = false;

// V8 takes old bytecode for any source of the same length, so it must go before the source changes.
for (const path of ['dist/chunks', 'dist/programs']) rmSync(path, { recursive: true, force: true });
await buildSchemas();
await buildKernel();
await buildPage();
await buildBundles();
await buildManifest();
await buildReference();
buildBytecode();
