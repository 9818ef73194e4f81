// The paper's notation in plain Unicode: `s₅ a nⱼ →min s₅ dⱼ (fᵢ)↕ⱼ`.
import type { CellView, Held } from '../model/configuration';
import type { AnyCell, Message, Pattern, Rule, Target, Term, Way } from '../model/rule';
import { cellSource, refSource, subscripted } from './source';

const pairs = (plain: string, small: string): ReadonlyMap<string, string> =>
  new Map([...plain].map((character, index) => [character, small[index]]));
const LOWERED = pairs('0123456789aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ');
const RAISED = pairs('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹');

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

function heldText({ name, subscripts, count }: Held): string {
  return withSubscripts(name, subscripts.map(cellSource)) + power(count);
}

export function multisetText(objects: readonly Held[]): string {
  return objects.map(heldText).join(' ');
}

/** `s₇ a c₆ w²`: an entry of a trace table. */
export function contentsText({ state, objects }: Omit<CellView, 'id'>): string {
  return objects.length === 0 ? stateText(state) : `${stateText(state)} ${multisetText(objects)}`;
}

const refText = (ref: Target | AnyCell): string =>
  ref.kind === 'cell' ? cellSource(ref.id) : refSource(ref);

export function patternText({ name, subscripts }: Pattern): string {
  return withSubscripts(name, subscripts.map(refText));
}

export function termsText(terms: readonly Term[]): string {
  return terms.map((term) => patternText(term) + power(term.count)).join(' ');
}

function messageText({ objects, way, target }: Message): string {
  const sent = `(${termsText(objects) || 'λ'})${WAY_ARROWS[way]}`;
  const toMany = target.kind === 'repl' || target.kind === 'one' || target.kind === 'spread';
  return toMany ? sent + target.kind : withSubscripts(sent, [refText(target)]);
}

/** Without its label. */
export function ruleText(rule: Rule): string {
  const guards = [
    termsText(rule.promoters),
    ...rule.inhibitors.map((object) => `¬${patternText(object)}`),
  ].filter(Boolean);
  const parts = [
    stateText(rule.from),
    termsText(rule.left),
    `→${rule.mode}`,
    stateText(rule.to),
    termsText(rule.right),
  ];
  return [...parts, ...rule.messages.map(messageText), ...(guards.length > 0 ? ['|', ...guards] : [])]
    .filter(Boolean)
    .join(' ');
}
