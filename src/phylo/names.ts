import { distance } from 'fastest-levenshtein';
import { listOf } from '../words.js';

const NAMES_SHOWN = 10;
const LETTERS_COMPARED = 100;

/** Names with the same key are the same name: Newick reads an underscore as a space, and programs swap them. */
export function nameKey(name: string): string {
  return name.normalize().replace(/\s/g, '_');
}

/** The candidate that is most likely a slip for `name`: another case, a few other letters, or cut short. */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  const simplify = (text: string): string => nameKey(text.slice(0, LETTERS_COMPARED)).toLowerCase();
  const wanted = simplify(name);
  const tolerance = Math.min(3, Math.floor(wanted.length / 3));
  let best: string | undefined;
  let fewest = tolerance + 1;
  for (const candidate of candidates) {
    const other = simplify(candidate);
    const isCut =
      Math.min(wanted.length, other.length) >= 5 && (wanted.startsWith(other) || other.startsWith(wanted));
    if (!isCut && Math.abs(wanted.length - other.length) >= fewest) continue;
    const edits = Math.min(distance(wanted, other), isCut ? tolerance : Infinity);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** "a (near A), b and 4 more". Only the names that are shown are compared, so long lists stay cheap. */
export function listWithNearMisses(names: readonly string[], candidates: readonly string[]): string {
  const described = names.map((name, i) => {
    if (i >= NAMES_SHOWN) return name;
    const near = nearMiss(name, candidates);
    const shown = name.length > LETTERS_COMPARED ? `${name.slice(0, LETTERS_COMPARED)}…` : name;
    return near === undefined ? shown : `${shown} (did you mean ${near}?)`;
  });
  return listOf(described, NAMES_SHOWN);
}
