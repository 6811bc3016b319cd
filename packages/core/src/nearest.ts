import { distance } from 'fastest-levenshtein';

/** The candidate that `typed` is most likely a slip for, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const candidateDistance = distance(wanted, candidate.toLowerCase());
    if (candidateDistance < bestDistance) [best, bestDistance] = [candidate, candidateDistance];
  }
  return best;
}

/** The fix for an unknown name: the nearest match, then the full list under `label`. */
export function suggest(typed: string, candidates: Iterable<string>, label: string): string {
  const names = [...new Set(candidates)].sort();
  const match = nearest(typed, names);
  return `${match === undefined ? '' : `Did you mean '${match}'? `}${label}: ${names.join(', ') || 'none'}.`;
}
