import { distance } from 'fastest-levenshtein';

/** The candidate that `typed` is most likely a slip for, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.slice(0, 200).toLowerCase();
  let best: string | undefined;
  // A name with every letter changed is no slip.
  let bestDistance = Math.min(Math.max(2, Math.floor(wanted.length / 3)) + 1, wanted.length);
  for (const candidate of candidates) {
    const candidateDistance = distance(wanted, candidate.toLowerCase());
    if (candidateDistance < bestDistance) [best, bestDistance] = [candidate, candidateDistance];
  }
  return best;
}

/** The one name that has `typed` as whole words in it, as `format.charset` has `charset`. */
function completion(typed: string, names: readonly string[]): string | undefined {
  const words = (name: string): string => `.${name.toLowerCase().replace(/[-_]/g, '.')}.`;
  const longer = names.filter((name) => words(name).includes(words(typed)));
  const best = longer.length > 1 ? longer.filter((name) => words(name).endsWith(words(typed))) : longer;
  return best.length === 1 ? best[0] : undefined;
}

/** The fix for an unknown name: the nearest match, then the full list under `label`. */
export function suggest(typed: string, candidates: Iterable<string>, label: string): string {
  const names = [...new Set(candidates)].sort();
  const match = nearest(typed, names) ?? completion(typed, names);
  return `${match === undefined ? '' : `Did you mean '${match}'? `}${label}: ${names.join(', ') || 'none'}.`;
}
