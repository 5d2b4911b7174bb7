import { rmSync } from 'node:fs';
import { settings } from '@oclif/core';
import { buildBundles, buildManifest } from './build-bundles.js';
import { buildKernel } from './build-kernel.js';
import { buildPage } from './build-page.js';
import { buildReference } from './build-reference.js';
import { buildSchemas } from './build-schemas.js';

settings.enableAutoTranspile = false;

for (const folder of ['dist/chunks', 'dist/commands']) rmSync(folder, { recursive: true, force: true });
await buildSchemas();
await buildKernel();
await buildPage();
await buildBundles();
await buildManifest();
await buildReference();
