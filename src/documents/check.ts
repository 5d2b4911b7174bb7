import type { ErrorObject } from 'ajv';
import { InputError } from '../errors.js';
import { VERSION } from '../package.js';
import { findContradiction } from './consistency.js';
import { FORMAT_VERSION, type Document, type DocumentOf, type Kind } from './types.js';
import * as validators from './validators.js';

/** The command that writes each kind of file. */
export const WRITER: Record<Kind, string> = {
  dataset: 'validate',
  labelled: 'label-tree',
  fits: 'fit-site',
  merged: 'merge',
  results: 'fdr',
  scan: 'fdr',
  bundle: 'validate --samplesheet',
};

function isKind(value: unknown): value is Kind {
  return typeof value === 'string' && Object.hasOwn(WRITER, value);
}

export function writeAgain(kind: Kind): string {
  return `Write it again with phyloshift ${WRITER[kind]}.`;
}

function giveInstead(kind: Kind): string {
  return `Give the file that phyloshift ${WRITER[kind]} writes.`;
}

export function wrongKind(source: string, found: Kind, wanted: Kind): InputError {
  return new InputError(
    `${source} is the wrong kind of file: it is a ${found} file, and this step reads a ${wanted} file.`,
    giveInstead(wanted),
  );
}

/** Parses the text of a document, telling a file that was cut short from one that was never JSON. */
export function parseJson(text: string, source: string, wanted: Kind): unknown {
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (json.trim() === '') throw new InputError(`${source} is empty.`, writeAgain(wanted));
    if (!json.trimStart().startsWith('{')) {
      throw new InputError(`${source} is not a phyloshift file: it is not JSON.`, giveInstead(wanted));
    }
    const position = Number(/at position (\d+)/.exec(error.message)?.[1] ?? -1);
    const cutShort = /end of JSON/.test(error.message) || position >= json.trimEnd().length;
    const cause = cutShort ? 'is cut short' : `is damaged: ${error.message.replace(/\s+/g, ' ')}`;
    throw new InputError(`${source} ${cause}.`, writeAgain(wanted));
  }
}

/** Checks that a value is a sound document of one of these kinds. `source` names it in the message. */
export function checkDocument<K extends Kind>(
  value: unknown,
  source: string,
  ...kinds: [K, ...K[]]
): DocumentOf<K> {
  const { kind, formatVersion } = (value ?? {}) as Record<string, unknown>;
  if (!isKind(kind)) {
    throw new InputError(
      `${source} is not a phyloshift file: it names no known kind.`,
      giveInstead(kinds[0]),
    );
  }
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${source} is in a newer format (version ${formatVersion}) than phyloshift ${VERSION} reads (${FORMAT_VERSION}).`,
      'Upgrade phyloshift.',
    );
  }
  if (!kinds.includes(kind as K)) throw wrongKind(source, kind, kinds[0]);
  const flaw = findFlaw(value, kind);
  if (flaw) throw new InputError(`${source} is not a valid ${kind} file: ${flaw}.`, writeAgain(kind));
  return value as DocumentOf<K>;
}

/** The text of a document: one line of JSON, checked like a file that is read. */
export function serialise(document: Document): string {
  const flaw = findFlaw(document, document.kind);
  if (flaw) throw new Error(`Refusing to write an invalid ${document.kind} file: ${flaw}.`);
  return `${JSON.stringify(document)}\n`;
}

function findFlaw(value: unknown, kind: Kind): string | undefined {
  const validate = validators[kind];
  return validate(value) ? findContradiction(value as Document) : describe(validate.errors ?? []);
}

/** A union fails once for each of its variants. The deepest complaint is about the variant that was meant. */
function describe(errors: ErrorObject[]): string {
  const depth = ({ instancePath }: ErrorObject): number =>
    instancePath.endsWith('/status') ? 0 : instancePath.split('/').length;
  const { instancePath, message, params } = errors.reduce((a, b) => (depth(b) > depth(a) ? b : a));
  const extra = 'additionalProperty' in params ? ` (${String(params.additionalProperty)})` : '';
  return `${instancePath || 'it'} ${message ?? 'is wrong'}${extra}`;
}
