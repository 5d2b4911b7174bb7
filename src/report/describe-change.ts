import type { TestedSite } from '../documents/types.js';
import { compareText } from '../words.js';

/** A residue with at least this share of a group is always named. */
const COMMON = 0.2;

/** Less than this is what the maximiser leaves of a frequency that it drove to zero. */
const NEGLIGIBLE = 1e-6;

export type Share = [residue: string, share: number];

/** Counts or frequencies as shares of their total, the largest first. */
function sharesOf(amounts: Record<string, number>): Share[] {
  const entries = Object.entries(amounts);
  const total = entries.reduce((sum, [, amount]) => sum + amount, 0);
  return entries
    .map(([residue, amount]): Share => [residue, amount / total])
    .sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}

/** A whole percentage that says "100%" only of all and "0%" only of none. */
export function percent(share: number): string {
  const rounded = Math.round(100 * share);
  if (rounded === 100 && share < 1 - NEGLIGIBLE) return '>99%';
  return rounded === 0 && share > NEGLIGIBLE ? '<1%' : `${rounded}%`;
}

/** For each group, the few residues that tell it from the others, such as "E 98%" or "E 91%, K 9%". */
export function describeProfiles(
  byGroup: Record<string, Record<string, number>>,
  groups: string[],
): string[] {
  const profiles = groups.map((group) => sharesOf(byGroup[group]!));
  const leaders = new Set(profiles.flatMap((shares) => shares[0]?.[0] ?? []));
  // Where one residue leads in every group, the difference lies in the runners-up.
  const atLeast = leaders.size === 1 ? 2 : 1;
  return profiles.map((shares) => {
    const named = shares.filter(([, share], rank) => share >= (rank < atLeast ? NEGLIGIBLE : COMMON));
    return named.map(([residue, share]) => `${residue} ${percent(share)}`).join(', ') || 'no residues';
  });
}

/** What was observed at the tips, from the root's group to the others: "Av: E 98% → Hu: K 96%". */
export function describeChange(site: TestedSite, groups: string[]): string {
  const [first, ...others] = describeProfiles(site.counts, groups).map((text, i) => `${groups[i]!}: ${text}`);
  return `${first!} → ${others.join('; ')}`;
}
