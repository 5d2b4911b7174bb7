import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, InputError } from '../errors.js';

const STDOUT = 1;
const BUFFER_CHARACTERS = 1 << 20;

/** Standard output, pipes and devices have no folder in which other files could stand beside them. */
export function standsAlone(path: string): boolean {
  return /^(-|\/dev\/(std(out|err)|fd\/\d+))$/.test(path) || (existsSync(path) && !statSync(path).isFile());
}

/** Collects the text of one file. */
export type Write = (text: string) => void;

/**
 * A file that appears under its name only when it is complete. Until `finish` it has a hidden temporary name,
 * so a job that fails or is killed leaves nothing that looks finished. `-` is standard output.
 */
export class Output {
  private readonly descriptor: number;
  private readonly move?: { from: string; to: string };
  private pending = '';
  private open = true;

  constructor(private readonly path: string) {
    if (path === '-') {
      this.descriptor = STDOUT;
      return;
    }
    if (path.endsWith('/'))
      throw new InputError(`Cannot write ${path}: it is a folder.`, 'Name a file in it.');
    const existing = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    // A device or a pipe, such as /dev/null, must be written to and never replaced. A link stays a link.
    if (!existing || existing.isFile()) {
      const to = existing ? realpathSync(path) : path;
      const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
      this.move = { from: join(dirname(to), `.${basename(to).slice(0, 50)}.${unique}.tmp`), to };
      this.attempt(() => mkdirSync(dirname(to), { recursive: true }));
    }
    this.descriptor = this.attempt(() => openSync(this.move?.from ?? path, 'w'));
  }

  readonly write: Write = (text) => {
    this.pending += text;
    if (this.pending.length >= BUFFER_CHARACTERS) this.flush();
  };

  finish(): void {
    this.flush();
    this.attempt(() => {
      this.close();
      if (this.move) renameSync(this.move.from, this.move.to);
    });
  }

  /** Removes the temporary file. After `finish` there is none, so this is safe in a `finally`. */
  discard(): void {
    this.close();
    if (this.move) rmSync(this.move.from, { force: true });
  }

  private close(): void {
    if (!this.open || this.descriptor === STDOUT) return;
    this.open = false;
    closeSync(this.descriptor);
  }

  private flush(): void {
    const bytes = Buffer.from(this.pending);
    this.pending = '';
    for (let done = 0; done < bytes.length;)
      done += this.attempt(() => writeSome(this.descriptor, bytes, done));
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explainWriteFailure(this.path === '-' ? 'standard output' : this.path, error);
    }
  }
}

/** A full pipe that was handed to us in non-blocking mode refuses a write, and takes it a moment later. */
function writeSome(descriptor: number, bytes: Buffer, offset: number): number {
  try {
    return writeSync(descriptor, bytes, offset);
  } catch (error) {
    if (errorCode(error) !== 'EAGAIN') throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    return 0;
  }
}

const BAD_PLACE: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'part of its path is a file',
  ENOENT: 'its folder cannot be made',
  ENAMETOOLONG: 'its name is too long',
};

const NO_ROOM: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
};

function explainWriteFailure(name: string, error: unknown): unknown {
  const code = errorCode(error) ?? '';
  const [badPlace, noRoom] = [BAD_PLACE[code], NO_ROOM[code]];
  if (badPlace)
    return new InputError(`Cannot write ${name}: ${badPlace}.`, 'Choose another place for the output.');
  if (noRoom) return new Error(`Cannot write ${name}: ${noRoom}.\nMake room and run the command again.`);
  return error;
}

/** Writes a file whole or not at all, from its text or from a function that writes it piece by piece. */
export function writeOutput(path: string, text: string): void;
export function writeOutput<T>(path: string, produce: (write: Write) => T): T;
export function writeOutput(path: string, content: string | ((write: Write) => unknown)): unknown {
  const output = new Output(path);
  try {
    let result: unknown;
    if (typeof content === 'string') output.write(content);
    else result = content(output.write);
    output.finish();
    return result;
  } finally {
    output.discard();
  }
}
