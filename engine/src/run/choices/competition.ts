// When the order of a rule's instances can matter. Where it cannot, there is no choice to make or to explore.
import { hasBraces, shapeOf, usesTerms, valueVariablesOf } from '../../model/parts';
import {
  appliesAsOftenAsItFits,
  appliesOneInstanceOnly,
  cellRefsIn,
  objectsAmong,
  objectsWithin,
  variablesOf,
} from '../../model/rule';
import type { Occurrence, Part, Pattern, PRule } from '../../model/rule';
import { patternSource } from '../../notation/source';
import type { Instance } from '../application';

/** False if, whatever a cell holds, no instance can take what another needs or lift what inhibits it. */
export function instancesMayCompete(rule: PRule): boolean {
  const variables = variablesOf(rule);
  if (usesTerms(rule)) return termInstancesMayCompete(rule, variables);
  if (variables.length === 0) return false;
  if (appliesOneInstanceOnly(rule)) return true;
  const spellings = new Map<string, Set<string>>();
  for (const object of [...rule.left, ...rule.promoters, ...rule.inhibitors])
    spellings.set(object.name, (spellings.get(object.name) ?? new Set<string>()).add(patternSource(object)));
  return !rule.left.every((object) => hasAll(object, variables) && spellings.get(object.name)?.size === 1);
}

function hasAll(object: Pattern, variables: readonly string[]): boolean {
  const refs = cellRefsIn(object);
  return variables.every((name) => refs.some((ref) => ref.kind === 'variable' && ref.name === name));
}

function termInstancesMayCompete(rule: PRule, variables: readonly string[]): boolean {
  const { left, promoters, inhibitors, groups = [] } = rule;
  const { length: valueCount } = valueVariablesOf(rule);
  if (left.some(hasBraces)) return true;
  if (variables.length + valueCount === 0) return false;
  if (appliesOneInstanceOnly(rule)) return true;
  const uses = new Map<string, number>();
  for (const object of [...left, ...promoters, ...inhibitors, ...groups.flatMap(({ objects }) => objects)])
    uses.set(shapeOf(object), (uses.get(shapeOf(object)) ?? 0) + 1);
  const settlesInstance = (object: Occurrence): boolean =>
    hasAll(object, variables) &&
    valueVariablesOf({ ...rule, left: [object], promoters: [] }).length === valueCount &&
    objectsWithin(object).every(({ parts = [] }) => parts.every(matchesInOneWay)) &&
    uses.get(shapeOf(object)) === 1;
  return !left.every(settlesInstance);
}

function matchesInOneWay({ items }: Part): boolean {
  const open = items.filter((item) => item.kind !== 'units');
  return open.length < 2 || new Set(objectsAmong(open).map(shapeOf)).size === open.length;
}

/** What an object of a rule is in one instance: a name for it, and how many the cell holds. */
export type Grounding = (
  object: Occurrence,
  instance: Instance,
) => { readonly key: string; readonly held: number };

/** True if these applicable instances give the same result in every order. */
export function fitTogether(rule: PRule, instances: readonly Instance[], ground: Grounding): boolean {
  if (appliesOneInstanceOnly(rule)) return instances.length < 2;
  const demands = new Map<string, { user: Instance; shared: boolean; taken: number; promoting: number }>();
  const takesAll = appliesAsOftenAsItFits(rule);
  for (const instance of instances) {
    for (const [index, object] of [...rule.left, ...rule.promoters].entries()) {
      const { key, held } = ground(object, instance);
      const demand = demands.get(key) ?? { user: instance, shared: false, taken: 0, promoting: 0 };
      demands.set(key, demand);
      demand.shared ||= demand.user !== instance;
      demand[index < rule.left.length ? 'taken' : 'promoting'] += object.count;
      if (demand.shared && demand.taken > 0 && (takesAll || demand.taken + demand.promoting > held))
        return false;
    }
  }
  return true;
}
