/** Bounds on what is read, far above real use, so that a wrong or hostile file is refused before it fills memory. */
export const LIMITS = {
  /** Of one file, after unpacking. */
  bytes: 256 * 2 ** 20,
  lines: 10_000_000,
  sequences: 1_000_000,
  nodes: 2_000_000,
  xmlDepth: 1_000_000,
  rows: 1_000_000,
  cells: 20_000_000,
  rowCharacters: 1_000_000,
  groups: 50,
} as const;
