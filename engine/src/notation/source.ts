// The model as `.pmod` text.
import type { Held } from '../model/configuration';
import { LIMITS } from '../model/limits';
import type { AnyCell, Pattern, Rule, Target, Term } from '../model/rule';

const NUMBER = /^(0|[1-9]\d{0,14})$/;
const NAME = /^\p{L}[\p{L}\p{M}\p{Nd}']*$/u;

/** The words that start a statement. Only these cannot be names. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  'import ruleset module check states objects drop replace cells arcs cell always finally halts graphs pick'.split(
    ' ',
  ),
);

/** A string literal has JSON's escapes. */
export const quoted = (text: string): string => JSON.stringify(text);

export const isName = (text: string): boolean =>
  NAME.test(text) &&
  text.length <= LIMITS.nameLength &&
  text === text.normalize('NFKC') &&
  text !== 'λ' &&
  !RESERVED_WORDS.has(text);

/** A cell where a bare name is a cell: in `cells`, `arcs`, `cell` and `pick` lines. */
export function cellSource(id: string): string {
  return NUMBER.test(id) || (isName(id) && id !== 'i') ? id : quoted(id);
}

/** A subscript or target in a rule, where a bare name is a variable. */
export function refSource(ref: Target | AnyCell): string {
  switch (ref.kind) {
    case 'self':
      return 'i';
    case 'any':
      return '*';
    case 'variable':
      return ref.name;
    case 'cell':
      return NUMBER.test(ref.id) ? ref.id : quoted(ref.id);
    default:
      return ref.kind;
  }
}

export function subscripted(name: string, subscripts: readonly string[]): string {
  if (subscripts.length === 0) return name;
  return subscripts.length === 1 ? `${name}_${subscripts[0]}` : `${name}_{${subscripts.join(',')}}`;
}

/** `c_2`, `e_{1,2}`, `c_hub`, `c_"New York"`: also the keys of `objects` in JSON. */
export function objectSource({ name, subscripts }: Omit<Held, 'count'>): string {
  return subscripted(name, subscripts.map(cellSource));
}

export function patternSource({ name, subscripts }: Pattern): string {
  return subscripted(name, subscripts.map(refSource));
}

export function termsSource(terms: readonly Term[]): string {
  return terms.map((term) => patternSource(term) + (term.count === 1 ? '' : `^${term.count}`)).join(' ');
}

/** Without its label. */
export function ruleSource(rule: Rule): string {
  const messages = rule.messages.map(
    ({ objects, way, target }) => `(${termsSource(objects)}) ${way} ${refSource(target)}`,
  );
  const guards = [
    termsSource(rule.promoters),
    ...rule.inhibitors.map((object) => `!${patternSource(object)}`),
  ].filter(Boolean);
  const parts = [
    rule.from,
    termsSource(rule.left),
    `->${rule.mode}`,
    rule.to,
    termsSource(rule.right),
    ...messages,
  ];
  return [...parts, ...(guards.length > 0 ? ['|', ...guards] : [])].filter(Boolean).join(' ');
}

const LIST_WIDTH = 90;

/** A list such as `states s0, s1`, on as many lines as keep it readable. */
export function statements(keyword: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length < LIST_WIDTH) lines[last] += `, ${item}`;
    else lines.push(`${keyword} ${item}`);
  }
  return lines;
}
