// Everything for people goes to standard error, so that standard output carries results alone.

/** Names come from users' files, and must not reach the terminal as control codes. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function say(...lines: string[]): void {
  if (lines.length > 0) process.stderr.write(`${printable(lines.join('\n'))}\n`);
}

/** Prints the warnings that a step added to those of its input. */
export function warn(warnings: readonly string[], alreadyShown: readonly string[] = []): void {
  say(
    ...warnings.filter((warning) => !alreadyShown.includes(warning)).map((warning) => `Warning: ${warning}`),
  );
}

export function sayWrote(...paths: string[]): void {
  const files = paths.filter((path) => path !== '-');
  if (files.length > 0) say(`Wrote ${files.join(', ')}`);
}
