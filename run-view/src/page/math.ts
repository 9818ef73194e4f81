// The paper's notation, with real subscripts and superscripts.
import type { Value } from '#engine/model/configuration';
import type { AnyCell, Rule, Target } from '#engine/model/rule';
import { splitState, WAY_ARROWS } from '#engine/notation/paper';
import { refSource } from '#engine/notation/source';
import { writeHeld, writeRule, writeValue } from '#engine/notation/walk';
import type { Notation, StatelessNotation, TermNotation } from '#engine/notation/walk';
import { grouped } from '#engine/text/words';
import type { Excerpt, ShownObject } from '../queries/multiset';
import { classes, h } from './dom';
import type { Child } from './dom';

/** The short forms of long names, for places with little room. */
export type ShortNames = ReadonlyMap<string, string>;

/** Letters in italics would read as a multiset, so a name of several is upright. */
const SPELLED = /\p{L}.*\p{L}/u;
const COMPARISONS = { '<=': '⊆', '<': '⊂', '==': '=', '!=': '≠' };

const span = (className: string, ...children: Child[]): HTMLElement =>
  h('span', { class: className }, ...children);

function scripted(name: string, below: string, above: string, className = ''): HTMLElement {
  const sub = below !== '' && h('sub', {}, /^\p{L}(,\p{L})?$/u.test(below) ? h('var', {}, below) : below);
  const sup = above !== '' && h('sup', {}, above);
  const scripts = sub && sup ? [span('scripts', sub, sup)] : [sub, sup];
  const kind = classes({ symbol: true, spelled: SPELLED.test(name) });
  return span(`${kind} ${className}`.trim(), h('var', {}, name), ...scripts);
}

const power = (count: number): string => (count === 1 ? '' : String(count));
const refName = (ref: Target | AnyCell): string => (ref.kind === 'cell' ? ref.id : refSource(ref));
/** With spaces, at which a long term can go on to the next line. */
const spaced = (items: readonly HTMLElement[]): Child[] => items.flatMap((item, at) => [at > 0 && ' ', item]);

const TERMS: TermNotation<HTMLElement> = {
  units: (count) => span('units', String(count)),
  variable: (name, count) => scripted(name, '', power(count)),
  omitted: () => span('units', '…'),
  empty: () => span('units', 'λ'),
  part: (items, braces) =>
    span('part', span('bracket', braces ? '{' : '('), ...spaced(items), span('bracket', braces ? '}' : ')')),
  term: (name, subscripts, parts, count) =>
    span(
      'term',
      scripted(name, subscripts.join(','), ''),
      ...parts,
      count !== 1 && h('sup', {}, power(count)),
    ),
  comparison: (left, operator, right) =>
    span('term', '(', ...spaced(left), ` ${COMPARISONS[operator]} `, ...spaced(right), ')'),
  group: (members) => span('term', '¬(', ...spaced(members), ')'),
};

const STATELESS: StatelessNotation<HTMLElement> = {
  sign: (sign) => span(sign === 'λ' || sign === 'δ' ? 'symbol' : 'operator', sign),
  send: (objects, to) =>
    span('sent', '(', objects, ', ', ...(typeof to === 'string' ? [to] : ['in', h('sub', {}, to.id)]), ')'),
  repeated: (spikes, needsBrackets, repeat) =>
    span('symbol', needsBrackets && '(', spikes, needsBrackets && ')', h('sup', {}, repeat)),
  delayed: (spikes, delay) => span('symbol', spikes, `; ${delay}`),
  stretch: (spikes, times) => span('term', spikes, times !== '' && h('sup', {}, times)),
  line: (pieces) => math(...spaced(pieces)),
};

const HTML: Notation<HTMLElement> = {
  ref: refName,
  cell: (id) => id,
  state: (name) => stateMath(name),
  object: (name, subscripts, count) => scripted(name, subscripts.join(','), power(count)),
  multiset: (objects) => span('multiset', ...objects),
  message: (objects, way, target) =>
    span('sent', '(', objects ?? 'λ', ')', h('sub', {}, WAY_ARROWS[way], refName(target))),
  inhibitor: (object) => span('inhibitor', '¬', object),
  rule: (left, mode, right, guards) =>
    math(
      ...left,
      span('operator', '→', h('sub', {}, mode)),
      ...right,
      guards.length > 0 && span('operator', '|'),
      ...guards,
    ),
  terms: TERMS,
  stateless: STATELESS,
};

export function math(...children: Child[]): HTMLElement {
  return span('math', ...children);
}

/** A long name is hard to read as a subscript. */
export const isSpelledOut = (id: string): boolean => id.length > 3 && !/^\d+$/.test(id);

export function cellMath(id: string, shorts?: ShortNames): HTMLElement {
  if (isSpelledOut(id)) return h('bdi', { class: 'symbol cell-name' }, shorts?.get(id) ?? id);
  return scripted('σ', id, '');
}

export const cellsMath = (ids: readonly string[], shorts?: ShortNames): HTMLElement =>
  math(...ids.flatMap((id, at) => [at > 0 && ', ', cellMath(id, shorts)]));

export function stateMath(state: string, changed = false): HTMLElement {
  const { stem, index } = splitState(state);
  return scripted(stem, index, '', classes({ state: true, gained: changed }));
}

export function objectMath(object: ShownObject, shorts?: ShortNames): HTMLElement {
  const element = writeHeld(object, { ...HTML, cell: (id) => shorts?.get(id) ?? id });
  if (object.gained) element.classList.add('gained');
  return element;
}

export function multisetMath({ items, omitted }: Excerpt<ShownObject>, shorts?: ShortNames): HTMLElement {
  const rest = omitted > 0 && span('omitted', `+${grouped(omitted)}`);
  return span('multiset', ...items.map((object) => objectMath(object, shorts)), rest);
}

export const ruleMath = (rule: Rule): HTMLElement => writeRule(rule, HTML);

/** `X = 2 a`. */
export const bindingMath = (name: string, value: Value): HTMLElement =>
  math(span('term', scripted(name, '', ''), ' = ', ...spaced(writeValue(value, HTML))));
