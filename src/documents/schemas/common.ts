import { Type, type TLiteral, type TObject, type TProperties, type TUnsafe } from '@sinclair/typebox';

/** An object that allows no properties but these. */
export function Exactly<P extends TProperties>(properties: P, description?: string): TObject<P> {
  return Type.Object(properties, { additionalProperties: false, ...(description && { description }) });
}

/** One of some strings, as an `enum`: it gives a clearer complaint than a union of constants. */
export function OneOf<const T extends string>(values: readonly T[], description?: string): TUnsafe<T> {
  return Type.Unsafe<T>({ type: 'string', enum: values, ...(description && { description }) });
}

export const Name = Type.String({ minLength: 1 });
export const Count = Type.Integer({ minimum: 0 });
export const Ordinal = Type.Integer({ minimum: 1 });
export const Probability = Type.Number({ minimum: 0, maximum: 1 });
export const Digest = Type.String({ pattern: '^sha256:[0-9a-f]{64}$' });

export const Letters = Type.String({
  pattern: '^[A-Z*?-]+$',
  description: 'Upper-case amino acids. "-" is a gap, and any other character is unknown.',
});

const version = {
  formatVersion: Type.Literal(1),
  programVersion: Type.String({ description: 'The version of phyloshift that wrote the file.' }),
};

export function fileHeader<K extends string>(kind: K): { kind: TLiteral<K> } & typeof version {
  return { kind: Type.Literal(kind), ...version };
}

export const provenance = {
  inputDigest: Type.String({
    ...Digest,
    description: 'A digest of the alignment and tree behind this file.',
  }),
  warnings: Type.Array(Type.String(), { description: 'The warnings of this step and of those before it.' }),
};
