// A neuron's rule, as `a(a^{2})^{\ast}/a\to a;0` in JSON, or `a(2a)*/a->a;0` in XML.
import { LIMITS } from '#engine/model/limits';
import type { NeuronRule, SpikeExpression } from '#engine/model/rule';
import { quotedStart } from '../graphs/fault';
import { WebSnapseFault, wholeNumber } from './system';
import type { Place } from './system';

/** LaTeX's spellings, and the plain ones that they become. A power ends in `!`, so that no digits run together. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\\(left|right)(?![a-z])|\\[,;:! ]|[~$]/g, ' '],
  [/\\(to|(long)?rightarrow)(?![a-z])|→/g, '->'],
  [/\\lambda|λ/g, '0'],
  [/\\(ast|star)|∗/g, '*'],
  [/\\(cup|mid|vert)|∪/g, '|'],
  [/\^\s*(?:\{\s*([*+])\s*\}|([*+]))/g, '$1$2'],
  [/\^\s*(?:\{\s*(\d+)\s*\}|(\d+))/g, '^$1$2!'],
  [/(?<!\d)\s+|\s+(?!\d)/g, ''],
];

const RULE = /^(?:([^/]+)\/)?([^/]+)->([^;]+)(?:;(\d+))?$/;
const MAX_LENGTH = 10 * LIMITS.nameLength;

/** A union in its expression gives a rule for each side. */
export function rulesIn(text: string, place: Place): NeuronRule[] {
  const refuse = (why: string): never => {
    throw new WebSnapseFault(`The rule ${quotedStart(text)} cannot be read: ${why}.`, place);
  };
  if (text.length > MAX_LENGTH) refuse('it is too long');
  if (/[^\s^{]\s*\+\s*(a|\(|\\left)/.test(text))
    refuse("a '+' between two parts may mean a union, written \\cup, or one or more, written ^{+}");
  const plain = SPELLINGS.reduce((it, [spelling, meaning]) => it.replace(spelling, meaning), text);
  const [, expression = '', taken, sent, delay = '0'] =
    RULE.exec(plain) ?? refuse('a rule has the form E/a^c -> a^p;d');
  const count = (side: string): number => {
    const { fixed, group } = product(side, refuse);
    return group ? refuse("only the part before '/' can repeat") : fixed;
  };
  const rule = {
    kind: 'neurons' as const,
    takes: count(taken) || refuse('it takes no spike'),
    sends: sent === '0' ? 0 : count(sent),
    delay: wholeNumber(delay, 'A delay', place),
  };
  if (expression === '') return [rule];
  return expression
    .replace(/^\(([^()]*(?:\([^()]*\)[^()]*)*)\)$/, '$1')
    .split(/\|(?![^(]*\))/)
    .map((side) => product(side, refuse))
    .map((it) => (!it.group && it.fixed === rule.takes ? rule : { ...rule, expression: it }));
}

function product(text: string, refuse: (why: string) => never): SpikeExpression {
  const factors = /(?:(\d*)a|\(([^()]+)\))(?:\^(\d+)!)?([*+])?/gy;
  let [fixed, length] = [0, 0];
  let group: SpikeExpression['group'];
  for (const [whole, many, bracketed = '', power = '', repeat = ''] of text.matchAll(factors)) {
    length += whole.length;
    const inner = bracketed ? product(bracketed, refuse) : { fixed: Number(many || 1) };
    let size = inner.fixed * Number(power || 1);
    // `3a*` is short for `aaa*`.
    if (repeat && !bracketed && !power && size > 1) [fixed, size] = [fixed + size - 1, 1];
    if ((inner.group && (power || repeat)) || (group && (inner.group || repeat)))
      refuse('at most one group can repeat');
    if ((repeat === '*' || repeat === '+') && size > 0) group = { size, repeat };
    else [fixed, group] = [fixed + size, group ?? inner.group];
  }
  if (length < text.length || length === 0)
    refuse(`${quotedStart(text.replaceAll('!', ''))} is no product of a, a^k and one repeated group`);
  if (fixed + (group?.size ?? 0) > LIMITS.count) refuse('a number is too large');
  return { fixed, ...(group && { group }) };
}
