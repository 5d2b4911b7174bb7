/**
 * A fault in the user's files or flags. The message names the file, the place and the cause, and ends with
 * the remedy on a line of its own. The command line prints it without a stack trace and exits with 2.
 */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`${problem}\n${remedy}`);
  }
}

/** The code of a failed system call, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const UNREADABLE: Record<string, [cause: string, remedy: string]> = {
  ENOENT: ['there is no such file', 'Check the path.'],
  ENOTDIR: ['there is no such file', 'Check the path.'],
  ENAMETOOLONG: ['its name is too long', 'Check the path.'],
  ELOOP: ['it is a link to itself', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: ['permission is denied', "Check the file's permissions."],
};

/** Runs `read`, and turns a failure to open `path` into an input error. */
export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const known = UNREADABLE[errorCode(error) ?? ''];
    throw known ? new InputError(`Cannot read ${path}: ${known[0]}.`, known[1]) : error;
  }
}

/** The result of an action, or the input error that it ended in. */
export function attempt<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
