// scripts/build-schemas.ts compiles validators.js from the schemas, so that no command pays for it at start-up.
import type { ValidateFunction } from 'ajv';

export const dataset: ValidateFunction;
export const labelled: ValidateFunction;
export const fits: ValidateFunction;
export const merged: ValidateFunction;
export const results: ValidateFunction;
export const scan: ValidateFunction;
export const bundle: ValidateFunction;
