/** A flag that takes several values also takes a file that follows it. This gives the file back. */
export function reclaimInput(...lists: (string[] | undefined)[]): string | undefined {
  const isInput = (value: string): boolean =>
    value === '-' || /\.jsonl?$/i.test(value) || value.startsWith('/dev/');
  return lists.find((values = []) => values.length > 1 && isInput(values.at(-1)!))?.pop();
}
