// The model as `.pmod` text.
import type { Held, Value } from '../model/configuration';
import { LIMITS } from '../model/limits';
import type { Decision } from '../model/module';
import type { AnyCell, Comparison, CountedPattern, Pattern, Rule, Target } from '../model/rule';
import { heldWriter, writeComparison, writeHeld, writeObject, writeRule, writeValue } from './walk';
import type { Notation, StatelessNotation, TermNotation } from './walk';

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
    case 'repl':
    case 'one':
    case 'spread':
      return ref.kind;
  }
}

export function subscripted(name: string, subscripts: readonly string[]): string {
  if (subscripts.length === 0) return name;
  return subscripts.length === 1 ? `${name}_${subscripts[0]}` : `${name}_{${subscripts.join(',')}}`;
}

/** One line of text with spaces between its pieces. */
export const ruleLine =
  (arrow: string): Notation<string>['rule'] =>
  (left, mode, right, guards) =>
    [...left, arrow + mode, ...right, ...(guards.length > 0 ? ['|', ...guards] : [])].join(' ');

/** `+` shares its operands where `join` would copy them, once for each level of a deep term. */
const chained = (pieces: readonly string[], between: string): string =>
  pieces.length === 0 ? '' : pieces.reduce((text, piece) => text + between + piece);

/** Terms in plain text, given how it writes subscripts, counts and signs. */
export function termsInText(
  lowered: (name: string, subscripts: readonly string[]) => string,
  power: (count: number) => string,
  signs: Readonly<Record<Comparison['operator'] | 'not', string>>,
): TermNotation<string> {
  return {
    units: String,
    variable: (name, count) => name + power(count),
    omitted: () => '…',
    part: (items, braces) => (braces ? `{${chained(items, ' ')}}` : `(${chained(items, ' ')})`),
    term: (name, subscripts, parts, count) => lowered(name, subscripts) + chained(parts, '') + power(count),
    comparison: (left, operator, right) =>
      `(${left.join(' ') || 'λ'} ${signs[operator]} ${right.join(' ') || 'λ'})`,
    group: (members) => `${signs.not}(${members.join(' ')})`,
  };
}

const power = (count: number): string => (count === 1 ? '' : `^${count}`);

const SPELLED_SIGNS: Readonly<Partial<Record<string, string>>> = { '→': '->', δ: 'dissolve' };

export const STATELESS_SOURCE: StatelessNotation<string> = {
  sign: (sign) => SPELLED_SIGNS[sign] ?? sign,
  send: (objects, to) => `(${objects}) ${typeof to === 'string' ? to : `in ${cellSource(to.id)}`}`,
  repeated: (spikes, needsBrackets, repeat) => (needsBrackets ? `(${spikes})` : spikes) + repeat,
  delayed: (spikes, delay) => `${spikes} after ${delay}`,
  stretch: (spikes, times) => (times ? `${spikes}^${times}` : spikes),
  line: (pieces) => pieces.join(' '),
};

const SOURCE: Notation<string> = {
  ref: refSource,
  cell: cellSource,
  state: (name) => name,
  object: (name, subscripts, count) => subscripted(name, subscripts) + power(count),
  multiset: (objects) => objects.join(' '),
  message: (objects = '', way, target) => `(${objects}) ${way} ${refSource(target)}`,
  inhibitor: (object) => `!${object}`,
  rule: ruleLine('->'),
  terms: termsInText(subscripted, power, { '<=': '<=', '<': '<', '==': '==', '!=': '!=', not: '!' }),
  stateless: STATELESS_SOURCE,
};

/** For people, who can type it back. Files, JSON and CSV leave an empty part empty. */
const SHOWN: Notation<string> = { ...SOURCE, terms: { ...SOURCE.terms, empty: () => 'λ' } };

/** `c_2^3`, as in a `cell` line. */
export const heldSource = (held: Held): string => writeHeld(held, SOURCE);

/** A `heldSource` for many objects. */
export const heldSourceWriter = (): ((held: Held) => string) => heldWriter(SOURCE);

/** `c_2`, `e_{1,2}`, `c_hub`, `c_"New York"`: also the keys of `objects` in JSON. */
export const objectSource = (object: Omit<Held, 'count'>): string => heldSource({ ...object, count: 1 });

/** An `objectSource` for people: `decision(0)`. */
export const objectShown = (object: Omit<Held, 'count'>): string => writeHeld({ ...object, count: 1 }, SHOWN);

/** `2 a h(1)`, without brackets. It is the same for equal values, so it can be a key. */
export const valueSource = (value: Value): string => writeValue(value, SOURCE).join(' ') || 'λ';

/** A `valueSource` for people. */
export const valueShown = (value: Value): string => writeValue(value, SHOWN).join(' ');

export const comparisonSource = (comparison: Comparison): string => writeComparison(comparison, SOURCE);

/** As in a `pick step` line. */
export function decisionSource(decision: Decision): string {
  switch (decision.kind) {
    case 'rule':
      return `rule ${typeof decision.rule === 'number' ? '#' : ''}${decision.rule}${power(decision.times)}`;
    case 'crash':
      return 'crash';
    case 'receiver':
      return `to ${cellSource(decision.id)}${power(decision.copies ?? 1)}`;
    case 'instance': {
      const { bindings, values = [], nth = 1 } = decision;
      const words = [
        ...bindings.map(({ variable, id }) => `${variable}=${cellSource(id)}`),
        ...values.map(({ variable, value }) => `${variable}=(${writeValue(value, SOURCE).join(' ')})`),
      ];
      return (nth > 1 || words.length === 0 ? [...words, `#${nth}`] : words).join(' ');
    }
  }
}

/** Without a count. */
export const patternSource = (object: Pattern): string => writeObject({ ...object, count: 1 }, SOURCE);

/** A `patternSource` for people. */
export const patternShown = (object: Pattern): string => writeObject({ ...object, count: 1 }, SHOWN);

export const objectsSource = (objects: readonly CountedPattern[]): string =>
  objects.map((object) => writeObject(object, SOURCE)).join(' ');

/** An `objectsSource` for people. */
export const objectsShown = (objects: readonly CountedPattern[]): string =>
  objects.map((object) => writeObject(object, SHOWN)).join(' ');

/** Without its label. */
export const ruleSource = (rule: Rule): string => writeRule(rule, SOURCE);

/** A `ruleSource` for people. */
export const ruleShown = (rule: Rule): string => writeRule(rule, SHOWN);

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
