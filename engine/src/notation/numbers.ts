// What tells `decision(0)` from `path(λ)`. It is only for show: the two are the same empty multiset.
import type { Value } from '../model/configuration';
import { subexpressionsOf } from '../model/expression';
import type { Expression } from '../model/expression';
import { pRuleSetsOf } from '../model/module';
import type { Check, Module } from '../model/module';
import { shapeOf } from '../model/parts';
import type { Shaped } from '../model/parts';
import { objectsWithin, patternsOf } from '../model/rule';
import type { Part, PartItem, Pattern, PRule } from '../model/rule';
import { startsOf } from '../model/starts';
import { EMPTY_VALUE, isEmpty } from '../model/value';

const ZERO: Value = { ...EMPTY_VALUE, isZero: true };

const keyOf = (object: Shaped, at: number): string => shapeOf(object) + at;

/** At any depth. */
const partsIn = (objects: readonly Pattern[]): { key: string; part: Part }[] =>
  objects
    .flatMap(objectsWithin)
    .flatMap((object) => (object.parts ?? []).map((part, at) => ({ key: keyOf(object, at), part })));

/** A part is a number unless a rule or a `cell` line writes an object in it, or a variable can carry one there. */
export class NumberParts {
  private readonly multisets = new Set<string>();
  /** For each variable of a rule, the parts that it gets its value from. */
  private readonly origins = new Map<PRule, Map<string, string[]>>();

  constructor(rules: readonly PRule[], contents: readonly Pattern[]) {
    for (const { key, part } of partsIn([...rules.flatMap(patternsOf), ...contents]))
      if (part.items.some(({ kind }) => kind === 'object')) this.multisets.add(key);
    const products = rules.flatMap((rule) =>
      partsIn([...rule.right, ...rule.messages.flatMap(({ objects }) => objects)]).map((it) => ({
        rule,
        ...it,
      })),
    );
    for (let known = 0; known < this.multisets.size;) {
      known = this.multisets.size;
      for (const { rule, key, part } of products) if (!this.addsUp(rule, part.items)) this.multisets.add(key);
    }
  }

  /** The value of a part, marked if it is the number 0. */
  ofPart(object: Shaped, at: number, value: Value): Value {
    return isEmpty(value) && !this.multisets.has(keyOf(object, at)) ? ZERO : value;
  }

  /** The same for a variable. */
  ofVariable(rule: PRule, name: string, value: Value): Value {
    return isEmpty(value) && this.isNumber(rule, name) ? ZERO : value;
  }

  /** This and the next two set `isNumber` in what has just been read. */
  markRule(rule: PRule): void {
    this.markObjects(patternsOf(rule));
    for (const { comparisons = [] } of [rule, ...(rule.groups ?? [])])
      for (const comparison of comparisons)
        if (this.addsUp(rule, [...comparison.left, ...comparison.right]))
          Object.assign(comparison, { isNumber: true });
  }

  markExpression(expression: Expression): void {
    if (expression.kind === 'count') this.markObjects([expression.object]);
    for (const inner of subexpressionsOf(expression)) this.markExpression(inner);
  }

  markObjects(objects: readonly Pattern[]): void {
    for (const { key, part } of partsIn(objects))
      if (!this.multisets.has(key)) Object.assign(part, { isNumber: true });
  }

  /** A variable is a number if some part that it matches is. */
  private isNumber(rule: PRule, name: string): boolean {
    let origins = this.origins.get(rule);
    if (!origins) this.origins.set(rule, (origins = originsIn(rule)));
    return origins.get(name)?.some((key) => !this.multisets.has(key)) ?? false;
  }

  private addsUp(rule: PRule, items: readonly PartItem[]): boolean {
    return items.every(
      (it) => it.kind === 'units' || (it.kind === 'variable' && this.isNumber(rule, it.name)),
    );
  }
}

function originsIn({ left, promoters, groups = [] }: PRule): Map<string, string[]> {
  const origins = new Map<string, string[]>();
  // A group gives values only to the variables that are its own.
  for (const objects of [[...left, ...promoters], ...groups.map((group) => group.objects)]) {
    const bound = new Set(origins.keys());
    for (const { key, part } of partsIn(objects))
      for (const item of part.items)
        if (item.kind === 'variable' && !bound.has(item.name))
          origins.set(item.name, [...(origins.get(item.name) ?? []), key]);
  }
  return origins;
}

/** Of a module or a check, with the contents that its `cell` lines give. */
export function numberPartsOf(system: Module | Check): NumberParts {
  return new NumberParts(
    pRuleSetsOf(system).flatMap(({ rules }) => rules),
    contentsOf(system),
  );
}

export const contentsOf = (system: Module | Check): Pattern[] =>
  [...startsOf(system)].flatMap(({ contents }) => contents.filter(({ parts }) => parts));
