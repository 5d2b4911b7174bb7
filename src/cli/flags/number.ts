import { Errors, Flags } from '@oclif/core';

/** A decimal number within limits, of which `above` is not itself allowed. */
export const numberFlag = Flags.custom<number, { above?: number; min?: number; max?: number }>({
  parse(text, _, { above = -Infinity, min = -Infinity, max = Number.MAX_VALUE }) {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value > above && value >= min && value <= max) return Promise.resolve(value);
    const lower = above > min ? `above ${above}` : `of at least ${min}`;
    throw new Errors.CLIError(
      `Expected a number ${lower}${max < Number.MAX_VALUE ? `, up to ${max},` : ''} but received: ${text}`,
    );
  },
});
