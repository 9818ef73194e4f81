// `∀ i ∈ [1, n]` and its kin, beside a rule.
import { cellRefsOf } from '#engine/model/rule';
import type { CellRef, PRule } from '#engine/model/rule';
import { refSource } from '#engine/notation/source';
import { isNamed, isSeparator, isSign, isSpacing, symbolsText } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import type { Doubt } from './findings';
import { mapRuleItems } from './rule-items';

/** The variables of `, ∀ j, k` with no range, and what follows it. Such a quantifier says only what a rule means anyway. */
export function plainQuantifier(
  rest: readonly MathSymbol[],
): { names: string[]; rest: readonly MathSymbol[] } | undefined {
  const start = rest.findIndex((it) => !isSeparator(it));
  if (!isSign(rest[start], '∀')) return undefined;
  const length = rest.slice(start + 1).findIndex((it) => !isNamed(it) && !isSign(it, ','));
  const end = length < 0 ? rest.length : start + 1 + length;
  if (end < rest.length && !isSpacing(rest[end]) && !isSign(rest[end], '.;')) return undefined;
  const variables = rest.slice(start + 1, end).filter(isNamed);
  const names = variables.map((it) => symbolsText([it]).replace(/[\s_]/g, ''));
  return names.length > 0 ? { names, rest: rest.slice(end) } : undefined;
}

const LIST = String.raw`((?:[a-z]'?\s*,\s*)*[a-z]'?)(?![a-z])`;
const BINDINGS = [
  String.raw`(?:∀|\bfor(?: all| each| every| any)?\s)\s*${LIST}`,
  String.raw`(?<![a-z])${LIST}\s*(?:∈|=\s*\d)`,
  String.raw`[≤<]\s*${LIST}\s*[≤<]`,
].map((pattern) => new RegExp(pattern, 'g'));

/** The subscript variables that the words and formulas beside a rule run over. */
export function quantifiedIn(beside: readonly MathSymbol[]): string[] {
  const text = symbolsText(beside.slice(0, 200)).slice(0, 400);
  return BINDINGS.flatMap((pattern) =>
    [...text.matchAll(pattern)].flatMap(([, list]) => list.split(/\s*,\s*/)),
  );
}

/** In a `.pmod` rule `i` is the cell itself, so one that a quantifier binds gets another name. */
export function withSelfRenamed(rule: PRule, doubt: Doubt): PRule {
  const refs = cellRefsOf(rule);
  if (!refs.some(({ kind }) => kind === 'self')) return rule;
  let name = [...'jkhlm'].find((letter) => !refs.some((ref) => refSource(ref) === letter)) ?? "i'";
  while (refs.some((ref) => refSource(ref) === name)) name += "'";
  doubt(`i is bound by a quantifier, and is called ${name}`);
  const renamed = <Ref extends { kind: string }>(ref: Ref): Ref | CellRef =>
    ref.kind === 'self' ? { kind: 'variable', name } : ref;
  const messages = rule.messages.map((message) => ({ ...message, target: renamed(message.target) }));
  return mapRuleItems({ ...rule, messages }, (item) => [
    item.kind === 'object' ? { ...item, subscripts: item.subscripts.map(renamed) } : item,
  ]);
}
