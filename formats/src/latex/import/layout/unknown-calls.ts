// Calls such as `\rewrite{s_1}{x}{s_2}{y}` of a command that nothing here defines. They hold rules, but no arrow.
import { nesting } from '../tex/cursor';
import { LATEX_LIMITS } from '../tex/limits';
import { extentOf, isBlank, textOf, tokensAt } from '../tex/tokens';
import type { TexToken } from '../tex/tokens';
import { ARROWS, isKnownCommand } from '../tex/vocabulary';

const STATE = /^[$\s]*[sSqQ]_/;
const NOT_RULES = /^\\([dt]?frac|binom|stackrel|overset|underset|begin|end)$/;

/** For each opening brace, the place of its partner. */
function bracePartners(tokens: readonly TexToken[]): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, at) => {
    if (nesting(token) > 0) open.push(at);
    else if (nesting(token) < 0) partners.set(open.pop() ?? -1, at);
  });
  return partners;
}

/** Where the call at `at` ends, if it looks like a rule. */
function endOfCall(
  tokens: readonly TexToken[],
  at: number,
  partners: ReadonlyMap<number, number>,
): number | undefined {
  const starts: string[] = [];
  let end = at;
  for (let next = at + 1; next < tokens.length && next < end + 60; next++) {
    const { text } = tokens[next];
    const close = partners.get(next);
    if (close !== undefined) {
      starts.push(textOf(tokens.slice(next + 1, Math.min(close, next + 5))));
      end = next = close;
    } else if (text === '[' && starts.length === 0) {
      while (next < end + 60 && next < tokens.length && tokens[next].text !== ']') next++;
    } else if (text !== '*' && !isBlank(tokens[next])) break;
  }
  const states = starts.filter((start) => STATE.test(start)).length;
  const isRule = states >= 2 || (/rule/i.test(tokens[at].text) && starts.length >= (states > 0 ? 2 : 4));
  return isRule && end - at <= LATEX_LIMITS.symbolsInRule ? end : undefined;
}

/** Each such call becomes a row with an arrow that bears its command, so that it is refused like any rule. */
export function withUnknownCallsAsRules(tokens: readonly TexToken[]): TexToken[] {
  const partners = bracePartners(tokens);
  const isUnknown = ({ kind, text }: TexToken): boolean =>
    kind === 'command' && !NOT_RULES.test(text) && !isKnownCommand(text);
  const result: TexToken[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const end = isUnknown(tokens[at]) ? endOfCall(tokens, at, partners) : undefined;
    const call = end === undefined ? [] : tokens.slice(at, end + 1);
    if (end === undefined || call.some(({ text }) => ARROWS.has(text))) result.push(tokens[at]);
    else {
      const row = ['\\\\', '\\ensuremath', '{', '\\to', '_', '{', tokens[at].text, '}', '}', '\\\\'];
      result.push(...tokensAt({ ...tokens[at], ...extentOf(call) }, row));
      at = end;
    }
  }
  return result;
}
