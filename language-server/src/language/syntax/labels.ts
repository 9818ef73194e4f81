import { is } from './scanner';
import type { Token } from './scanner';
import { isReserved, startsWithKeyword } from './statements';

/** Only its place tells the label `7.3b` from a number, a dot, a number and a name. Maps first token to end. */
export function labelsOf(tokens: readonly Token[]): Map<number, number> | undefined {
  const starts = labelStarts(tokens).filter((start) => labelEnd(tokens, start) > start);
  return starts.length === 0 ? undefined : new Map(starts.map((start) => [start, labelEnd(tokens, start)]));
}

const placesAfter = (tokens: readonly Token[], ...texts: string[]): number[] =>
  tokens.flatMap((token, index) => (is(token, ...texts) ? [index + 1] : []));

function labelStarts(tokens: readonly Token[]): number[] {
  if (is(tokens[0], 'replace')) return [1];
  if (is(tokens[0], 'drop') && is(tokens[1], 'rule')) return [2, ...placesAfter(tokens, ',')];
  if (is(tokens[0], 'pick')) return placesAfter(tokens, 'rule').filter((at) => is(tokens[at - 2], ':', ','));
  if (is(tokens[0], 'priority') && startsWithKeyword(tokens)) return [1, ...placesAfter(tokens, '>', ',')];
  const end = startsWithKeyword(tokens) ? 0 : labelEnd(tokens, 0);
  if (end === 0) return [];
  if (is(tokens[end], 'before') && is(tokens[labelEnd(tokens, end + 1)], ':')) return [0, end + 1];
  return is(tokens[end], ':') || tokens[0].kind === 'number' ? [0] : [];
}

function labelEnd(tokens: readonly Token[], start: number): number {
  const isPart = (token?: Token): boolean => token?.kind === 'number' || token?.kind === 'word';
  const touches = (index: number): boolean => tokens[index]?.$start === tokens[index - 1].$end;
  if (!isPart(tokens[start]) || isReserved(tokens[start])) return start;
  let end = start + 1;
  while (
    touches(end) &&
    (isPart(tokens[end]) || (is(tokens[end], '.') && touches(end + 1) && isPart(tokens[end + 1])))
  )
    end++;
  return end;
}
