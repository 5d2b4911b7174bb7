import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { errorCode, InputError, reading } from '../errors.js';
import { LIMITS } from './limits.js';
import { pastLimit } from './problems.js';

/** A user's file, decoded. The name serves in messages. */
export interface TextFile {
  name: string;
  text: string;
}

const STDIN = 0;
const CHUNK_BYTES = 1 << 16;

const UNPACK = 'Unpack it first. Only gzip is read as it is.';
const AS_CSV = 'Save a spreadsheet as CSV, and unpack an archive.';
const BINARY_SIGNATURES: [start: RegExp, what: string, remedy: string][] = [
  [/^504b0304/, 'a zip archive or an Excel workbook', AS_CSV],
  [/^d0cf11e0/, 'an Excel or Word document', AS_CSV],
  [/^425a683.314159/, 'packed with bzip2', UNPACK],
  [/^fd377a585a/, 'packed with xz', UNPACK],
  [/^28b52ffd/, 'packed with zstd', UNPACK],
];

/** Reads a user's file as text with plain line feeds, whatever its packing and encoding. `-` is standard input. */
export function readTextFile(path: string, name = path === '-' ? 'standard input' : path): TextFile {
  const bytes = reading(name, () => readCapped(path, name));
  return { name, text: decodeText(bytes, name) };
}

export function decodeText(bytes: Buffer, name: string): string {
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? unpack(bytes, name) : bytes;
  const start = plain.toString('hex', 0, 8);
  const binary = BINARY_SIGNATURES.find(([signature]) => signature.test(start));
  if (binary) throw new InputError(`${name} is not text: it is ${binary[1]}.`, binary[2]);
  const text = decode(plain);
  if (text === undefined || text.includes('\0')) {
    throw new InputError(`${name} is not text: it holds binary data.`, 'Save it as plain text, in UTF-8.');
  }
  if (exceeds(text, '\n', LIMITS.lines) || exceeds(text, '\r', LIMITS.lines)) {
    throw pastLimit(name, LIMITS.lines, 'lines');
  }
  return tidyText(text);
}

/** Plain line feeds, and no byte-order marks (joining files leaves them inside) or DOS end-of-file mark. */
export function tidyText(text: string): string {
  const tidy = text.replace(/\r\r?\n|\r/g, '\n').replaceAll('\uFEFF', '');
  return tidy.endsWith('\x1a') ? tidy.slice(0, -1) : tidy;
}

/** A pipe has no size to check beforehand, so the limit is also applied while reading. */
function readCapped(path: string, name: string): Buffer {
  const descriptor = path === '-' ? STDIN : openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > LIMITS.bytes) throw tooLarge(name, 'is');
    const bytes = readToEnd(descriptor, LIMITS.bytes);
    if (bytes.length > LIMITS.bytes) throw tooLarge(name, 'is');
    return bytes;
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** Stops soon after `limit` bytes. `readFileSync` would fail on a pipe whose writer has not begun to write. */
export function readToEnd(descriptor: number, limit = Infinity): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0, length; total <= limit && (length = readSome(descriptor, buffer)) > 0; total += length)
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  return Buffer.concat(chunks);
}

/** An empty pipe in non-blocking mode refuses a read until its writer catches up. */
function readSome(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function unpack(bytes: Buffer, name: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.bytes });
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(name, 'unpacks to');
    if (!errorCode(error)?.startsWith('Z_')) throw error;
    throw new InputError(`${name} is a gzip file that is damaged or cut short.`, 'Copy or pack it again.');
  }
}

function tooLarge(name: string, verb: string): InputError {
  return new InputError(
    `${name} ${verb} more than ${LIMITS.bytes / 2 ** 20} MiB, which is the limit.`,
    'Check that it is the right file. Give one gene an alignment, and one tree rather than a sample of trees.',
  );
}

/** Where Windows-1252 departs from Latin-1: bytes 0x80 to 0x9f. Node's decoder differs between versions. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undefined for bytes that are text in no encoding. */
function decode(bytes: Buffer): string | undefined {
  const [a, b, c, d] = bytes;
  // Without a mark, UTF-16 shows in the zero byte of each ASCII character.
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return bytes.toString('utf16le');
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  }
  if (bytes.includes(0)) return undefined;
  if (isUtf8(bytes)) return bytes.toString();
  // One name pasted from another encoding must not garble the rest, so each run of bytes is judged alone.
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const runBytes = Buffer.from(run, 'latin1');
    if (isUtf8(runBytes)) return runBytes.toString();
    return run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  });
}

function exceeds(text: string, character: string, limit: number): boolean {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
    if (++found > limit) return true;
  }
  return false;
}
