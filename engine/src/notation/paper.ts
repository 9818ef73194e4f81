// The paper's notation in plain Unicode: `s₅ a nⱼ →min s₅ dⱼ (fᵢ)↕ⱼ`.
import type { CellView, Held, Value } from '../model/configuration';
import { isCellRef } from '../model/rule';
import type {
  AnyCell,
  Comparison,
  CountedPattern,
  InhibitorGroup,
  Part,
  Pattern,
  Rule,
  Target,
  Way,
} from '../model/rule';
import { cellSource, refSource, ruleLine, STATELESS_SOURCE, subscripted, termsInText } from './source';
import {
  heldWriter,
  writeComparison,
  writeGroup,
  writeHeld,
  writeObject,
  writePart,
  writeRule,
  writeValue,
} from './walk';
import type { Notation } from './walk';

const pairs = (plain: string, small: string): ReadonlyMap<string, string> =>
  new Map([...plain].map((character, index) => [character, small[index]]));
const LOWERED = pairs('0123456789aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ');
const RAISED = pairs('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹');

const LOT = 1000;

export const WAY_ARROWS: Readonly<Record<Way, string>> = { up: '↑', down: '↓', both: '↕' };

const translated = (text: string, table: ReadonlyMap<string, string>): string =>
  [...text].map((character) => table.get(character) ?? character).join('');

/** Unicode lowers only digits and some letters, so other subscripts keep their `_`. */
function withSubscripts(name: string, subscripts: readonly string[]): string {
  const lowerable = subscripts.every((subscript) => /^\d+$/.test(subscript) || LOWERED.has(subscript));
  return lowerable ? name + translated(subscripts.join(','), LOWERED) : subscripted(name, subscripts);
}

const power = (count: number): string => (count === 1 ? '' : translated(String(count), RAISED));

/** `s12` is `s` with the subscript 12. */
export function splitState(state: string): { stem: string; index: string } {
  const stem = state.replace(/(?<!\d)\d+$/, '');
  return { stem, index: state.slice(stem.length) };
}

export function stateText(state: string): string {
  const { stem, index } = splitState(state);
  return stem + translated(index, LOWERED);
}

/** `σ3`, `σ hub`, `σ "New York"`. */
export function cellText(id: string): string {
  return /^\d+$/.test(id) ? `σ${id}` : `σ ${cellSource(id)}`;
}

const refText = (ref: Target | AnyCell): string =>
  ref.kind === 'cell' ? cellSource(ref.id) : refSource(ref);

const PAPER: Notation<string> = {
  ref: refText,
  cell: cellSource,
  state: stateText,
  object: (name, subscripts, count) => withSubscripts(name, subscripts) + power(count),
  multiset: (objects) => objects.join(' '),
  message(objects = 'λ', way, target) {
    const sent = `(${objects})${WAY_ARROWS[way]}`;
    return isCellRef(target) ? withSubscripts(sent, [refText(target)]) : sent + target.kind;
  },
  inhibitor: (object) => `¬${object}`,
  rule: ruleLine('→'),
  terms: {
    ...termsInText(withSubscripts, power, { '<=': '⊆', '<': '⊂', '==': '=', '!=': '≠', not: '¬' }),
    empty: () => 'λ',
  },
  stateless: {
    ...STATELESS_SOURCE,
    sign: (sign) => sign,
    send: (objects, to) =>
      `(${objects}, ${typeof to === 'string' ? to : withSubscripts('in', [cellSource(to.id)])})`,
    delayed: (spikes, delay) => `${spikes}; ${delay}`,
    stretch: (spikes, times) =>
      /^\d+$/.test(times) ? spikes + power(Number(times)) : STATELESS_SOURCE.stretch(spikes, times),
  },
};

/** `2 a h(1)`, without brackets. */
export const valueText = (value: Value): string => writeValue(value, PAPER).join(' ');

export const partText = (part: Part): string => writePart(part, PAPER);
export const comparisonText = (comparison: Comparison): string => writeComparison(comparison, PAPER);
export const groupText = (group: InhibitorGroup): string => writeGroup(group, PAPER);

/** In lots, since the pieces of a million terms take far more room than their text. */
export function* multisetTextInLots(objects: Iterable<Held>): Generator<string> {
  const write = heldWriter(PAPER);
  let lot: string[] = [];
  for (const held of objects) {
    if (lot.push(write(held)) < LOT) continue;
    yield lot.join(' ');
    lot = [''];
  }
  yield lot.join(' ');
}

export const multisetText = (objects: readonly Held[]): string =>
  objects.length < LOT
    ? objects.map((held) => writeHeld(held, PAPER)).join(' ')
    : [...multisetTextInLots(objects)].join('');

/** `s₇ a c₆ w²`: an entry of a trace table. */
export function contentsText({ state, objects }: Omit<CellView, 'id'>): string {
  return `${stateText(state)} ${multisetText(objects)}`.trim();
}

/** Without a count. */
export const patternText = (object: Pattern): string => writeObject({ ...object, count: 1 }, PAPER);

export const objectsText = (objects: readonly CountedPattern[]): string =>
  objects.map((object) => writeObject(object, PAPER)).join(' ');

/** Without its label. */
export const ruleText = (rule: Rule): string => writeRule(rule, PAPER);
