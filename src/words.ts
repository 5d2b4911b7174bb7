/** "1 site", "1,200 sites". */
export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(n)} ${n === 1 ? singular : plural}`;
}

/** An integer with its thousands marked. `toLocaleString` would cost milliseconds of start-up. */
export function withCommas(n: number): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "a, b, c and 4 more". */
export function listOf(items: readonly (string | number)[], limit = 10): string {
  const shown = items.slice(0, limit).join(', ');
  return items.length > limit ? `${shown} and ${withCommas(items.length - limit)} more` : shown;
}

/** Ascending site numbers as "1-3", "7", "9-12". */
export function asRanges(sites: readonly number[]): string[] {
  const ranges: string[] = [];
  let start = 0;
  sites.forEach((site, i) => {
    if (sites[i + 1] === site + 1) return;
    ranges.push(start === i ? `${site}` : `${sites[start]!}-${site}`);
    start = i + 1;
  });
  return ranges;
}

/** Orders text by code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
