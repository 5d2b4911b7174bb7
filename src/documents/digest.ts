import { createHash } from 'node:crypto';

/** A digest of parsed content, so that a file's format, line ends and path do not count. */
export function digestOf(content: unknown): string {
  return `sha256:${createHash('sha256').update(JSON.stringify(content)).digest('hex')}`;
}
