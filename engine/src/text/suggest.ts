import { distance } from 'fastest-levenshtein';

/** Two letters typed in the wrong order are one slip. */
export function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}

/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.round(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const apart = slipsBetween(name.toLowerCase(), candidate.toLowerCase());
    // Two one-letter names are always one slip apart, which says nothing.
    if (apart < bestDistance && apart < Math.max(name.length, candidate.length))
      [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** A sentence to append to a message, with its leading space; or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const suggestion = closest(name, candidates);
  return suggestion === undefined ? '' : ` Did you mean '${suggestion}'?`;
}
