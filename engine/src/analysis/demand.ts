import { asItems, hasBraces, shapeOf, usesTerms, variableNamesIn } from '../model/parts';
import { ANONYMOUS, cellRefsIn, objectsAmong, variablesOf } from '../model/rule';
import type { AnyCell, CellRef, Part, Pattern, PRule, Occurrence } from '../model/rule';
import { refSource, patternSource } from '../notation/source';
import type { WorkLimit } from './budget';

/** Matching recurses once for each term. */
const MAX_TERMS = 64;

/** What must be in a cell, and what must not, for a rule to be applicable. */
export interface Demand {
  /** The left side and the promoters, each object once. */
  readonly terms: readonly Occurrence[];
  readonly inhibitors: readonly Pattern[];
  readonly variableCount: number;
  /** False if the rule asks for more than this, with braces, comparisons, groups or inhibitors with parts. */
  readonly isAll: boolean;
}

export const neededBy = (rule: PRule): Occurrence[] => [...rule.left, ...rule.promoters];

const variablesIn = (terms: readonly Pattern[]): string[] => variableNamesIn(asItems(terms));

/** Each object once, by its spelling, with its counts summed. */
export function merged(terms: readonly Occurrence[]): Map<string, Occurrence> {
  const sums = new Map<string, Occurrence>();
  for (const [at, term] of terms.entries()) {
    // Two `v(_)` need not be equal, as the two of `v(_)^2` must.
    const key = term.parts && variablesIn([term]).includes(ANONYMOUS) ? `${at}` : patternSource(term);
    sums.set(key, { ...term, count: term.count + (sums.get(key)?.count ?? 0) });
  }
  return sums;
}

export function demandOf(rule: PRule): Demand {
  const terms = [...merged(neededBy(rule).filter((term) => !hasBraces(term))).values()];
  const inhibitors = rule.inhibitors.filter(({ parts }) => !parts);
  const isAll =
    !usesTerms(rule) ||
    (!(rule.left.some(hasBraces) || rule.comparisons?.length || rule.groups?.length) &&
      inhibitors.length === rule.inhibitors.length);
  return { terms, inhibitors, variableCount: variablesOf(rule).length, isAll };
}

/** Whether the part surely matches whatever `offer` does: it is one free variable, or the same fixed contents. */
function coversPart(part: Part, offer: Part, isFree: (variable: string) => boolean): boolean {
  const [first] = part.items;
  if (part.items.length === 1 && first.kind === 'variable') return first.count === 1 && isFree(first.name);
  const isFixed =
    variableNamesIn(part.items).length + objectsAmong(part.items).flatMap(cellRefsIn).length === 0;
  const spelled = (it: Part): string => patternSource({ name: 'a', subscripts: [], parts: [it] });
  return isFixed && spelled(part) === spelled(offer);
}

function coversParts(pattern: Pattern, offer: Pattern, isFree: (variable: string) => boolean): boolean {
  const offered = offer.parts ?? [];
  return (
    shapeOf(pattern) === shapeOf(offer) &&
    (pattern.parts ?? []).every((part, at) => coversPart(part, offered[at], isFree))
  );
}

/** An inhibitor that matches one of the objects that the rule needs, and so always shuts it out. */
export function selfInhibitionOf(rule: PRule): { inhibitor: Pattern; needed: Occurrence } | undefined {
  if (rule.inhibitors.length === 0) return undefined;
  const needs = neededBy(rule).filter((needed) => needed.count > 0 && !hasBraces(needed));
  const bound = variablesIn(neededBy(rule));
  for (const inhibitor of rule.inhibitors.slice(0, MAX_TERMS)) {
    const isFree = onceIn([...bound, ...variablesIn([inhibitor])]);
    const needed = needs.find(
      (offer) =>
        offer.name === inhibitor.name &&
        inhibitor.subscripts.every(
          (ref, at) =>
            ref.kind === 'any' || (at < offer.subscripts.length && same(ref, offer.subscripts[at])),
        ) &&
        (coversParts(inhibitor, offer, isFree) || patternSource(inhibitor) === patternSource(offer)),
    );
    if (needed) return { inhibitor, needed };
  }
  return undefined;
}

const onceIn =
  (names: readonly string[]) =>
  (name: string): boolean =>
    name === ANONYMOUS || names.indexOf(name) === names.lastIndexOf(name);

/** What is known of the cell in which two demands are compared. */
export interface CellFacts {
  readonly self: CellRef;
  /** The module has at least this many cells. */
  readonly cellCount: number;
}

export const ANYWHERE: CellFacts = { self: { kind: 'self' }, cellCount: 1 };

type Bindings = ReadonlyMap<string, CellRef>;

const same = (a: CellRef | AnyCell, b: CellRef | AnyCell): boolean =>
  a.kind === b.kind && refSource(a) === refSource(b);

/** Two variables differ, and so do two cells. A variable, `i` and a cell may all be the same. */
const surelyDiffer = (a: CellRef, b: CellRef): boolean => a.kind === b.kind && !same(a, b);

/** Whether contents that meet any instance of `given` surely meet some instance of `wanted`. */
export function implies(given: Demand, wanted: Demand, setting: CellFacts, budget: WorkLimit): boolean {
  if (!wanted.isAll || wanted.terms.length > MAX_TERMS) return false;
  if (wanted.variableCount > Math.max(setting.cellCount, given.variableCount)) return false;
  const isFree = onceIn(variablesIn(wanted.terms));
  const spare = given.terms.map((term) => term.count);

  const valueOf = (ref: CellRef | AnyCell, bindings: Bindings): CellRef | AnyCell | undefined => {
    if (ref.kind === 'variable') return bindings.get(ref.name);
    return ref.kind === 'self' ? setting.self : ref;
  };

  const unify = (term: Occurrence, offer: Occurrence, bindings: Bindings): Bindings | undefined => {
    if (term.subscripts.length !== offer.subscripts.length || !coversParts(term, offer, isFree))
      return undefined;
    for (const [at, ref] of term.subscripts.entries()) {
      const [known, offered] = [valueOf(ref, bindings), offer.subscripts[at]];
      if (known) {
        if (!same(known, offered)) return undefined;
      } else if (ref.kind === 'variable') {
        if (![...bindings.values()].every((other) => surelyDiffer(other, offered))) return undefined;
        bindings = new Map(bindings).set(ref.name, offered);
      }
    }
    return bindings;
  };

  const isAbsent = (inhibitor: Pattern, bindings: Bindings): boolean =>
    given.inhibitors.some(
      ({ name, subscripts }) =>
        budget.spend() &&
        name === inhibitor.name &&
        subscripts.length === inhibitor.subscripts.length &&
        subscripts.every((ref, at) => {
          const value = valueOf(inhibitor.subscripts[at], bindings);
          return ref.kind === 'any' || (value !== undefined && same(value, ref));
        }),
    );

  const matchFrom = (next: number, bindings: Bindings): boolean => {
    const term = wanted.terms.at(next);
    if (!term) return wanted.inhibitors.every((inhibitor) => isAbsent(inhibitor, bindings));
    for (const [at, offer] of given.terms.entries()) {
      if (!budget.spend()) return false;
      const extended = offer.name === term.name && spare[at] >= term.count && unify(term, offer, bindings);
      if (!extended) continue;
      spare[at] -= term.count;
      if (matchFrom(next + 1, extended)) return true;
      spare[at] += term.count;
    }
    return false;
  };

  return matchFrom(0, new Map());
}
