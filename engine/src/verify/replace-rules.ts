// A check or module with another file's rules in place of its own, and with all else meaning what it did.
import { checkProperties, resolutionsOf } from '../expressions/check';
import { Names } from '../expressions/names';
import { scopeOf } from '../expressions/scope';
import { mostCellsOf, pRuleSetsOf } from '../model/module';
import type { CellSetup, Check, Module } from '../model/module';
import { partCountOf, shapeOf } from '../model/parts';
import { cellRefsOf, objectsWithin, ruleName } from '../model/rule';
import type { PRuleSet, RuleSet } from '../model/rule';
import type { SourceSpan } from '../model/source';
import { startsOf } from '../model/starts';
import { UserError } from '../model/user-error';
import { cellSource } from '../notation/source';

type System = Module | Check;

interface Misfit {
  readonly message: string;
  readonly source?: SourceSpan;
}

/** Whether some cell has the rule set of the block itself, and not one that a `cell … uses` line gives. */
export function usesOwnRules(system: System): boolean {
  const isOwn = (setup?: CellSetup): boolean => (setup?.ruleSet ?? system.ruleSet) === system.ruleSet;
  if ('structure' in system) return [...startsOf(system)].some(isOwn);
  const hasOthers = system.families.some((family) => mostCellsOf(family) > system.setups.length);
  return system.setups.some(({ setup }) => isOwn(setup)) || (hasOthers && isOwn(system.defaultSetup));
}

/** Cells that use another rule set keep it. Throws a `UserError` if the rules, which `owner` gave, do not fit. */
export function withRules(system: System, rules: RuleSet, owner: string): System {
  const refusal = ({ message, source = system.source }: Misfit): UserError =>
    new UserError(`${system.name} cannot be verified with ${rules.name} of ${owner}. ${message}`, source);
  const own = system.ruleSet;
  if (own.kind !== 'p' || rules.kind !== 'p')
    throw refusal({
      message: 'Only the rules of P modules can be exchanged: membranes and neurons own theirs.',
    });
  const ruleSet = startingAs(own, rules);
  const replaced = replace(system, ruleSet);
  const [misfit] = misfitsOf(system, replaced, own, ruleSet);
  if (misfit) throw refusal(misfit);
  return replaced;
}

/** The order in which the new rules declare their states must not decide where cells start: that could be the goal. */
function startingAs(own: PRuleSet, rules: PRuleSet): PRuleSet {
  const place = rules.states.indexOf(own.states[0]);
  return place > 0 ? { ...rules, states: [own.states[0], ...rules.states.toSpliced(place, 1)] } : rules;
}

function replace(system: System, ruleSet: PRuleSet): System {
  const anew = (setup: CellSetup): CellSetup =>
    setup.ruleSet === system.ruleSet ? { ...setup, ruleSet } : setup;
  const common = { ruleSet, defaultSetup: system.defaultSetup && anew(system.defaultSetup) };
  return 'structure' in system
    ? { ...system, ...common, setups: new Map([...system.setups].map(([cell, it]) => [cell, anew(it)])) }
    : {
        ...system,
        ...common,
        setups: system.setups.map(({ cell, setup }) => ({ cell, setup: anew(setup) })),
      };
}

function* misfitsOf(
  system: System,
  replaced: System,
  earlier: PRuleSet,
  ruleSet: PRuleSet,
): Generator<Misfit> {
  if (!usesOwnRules(system))
    yield { message: "Each of its cells has a 'uses' line of its own, so none would get those rules." };
  yield* misfitsInStarts(replaced, earlier, ruleSet);
  yield* misfitsInKnown(replaced);
  yield* checkProperties(replaced);
  yield* misfitsInRules(replaced);
  yield* changedMeanings(system, replaced);
}

function* misfitsInStarts(system: System, earlier: PRuleSet, ruleSet: PRuleSet): Generator<Misfit> {
  const names = new Names({ ruleSets: [ruleSet] });
  // Rules that name their states in their own way start in their first, unless that means something else here.
  const unstated = earlier.states.includes(ruleSet.states[0]) ? earlier.states[0] : undefined;
  for (const { ruleSet: used = ruleSet, state = unstated, contents, source } of startsOf(system)) {
    if (used !== ruleSet) continue;
    if (state !== undefined && !ruleSet.states.includes(state))
      yield { message: `The state '${state}', in which a cell starts, is not declared.`, source };
    for (const object of contents.flatMap(objectsWithin)) {
      const { name, subscripts } = object;
      names.requireObject(name, subscripts.length, partCountOf(object), { kind: 'name', name, source });
    }
    yield* names.problems;
  }
}

function misfitsInKnown(system: System): readonly Misfit[] {
  const names = new Names(scopeOf(system));
  for (const { name, source } of system.known ?? [])
    names.requireObject(name, 1, 0, { kind: 'name', name, source });
  return names.problems;
}

function* misfitsInRules(system: System): Generator<Misfit> {
  const [own, ...others] = pRuleSetsOf(system);
  const names = new Names(scopeOf(system));
  for (const rule of own.rules)
    for (const ref of cellRefsOf(rule))
      if (ref.kind === 'cell' && !names.isCell(ref.id))
        yield {
          message: `Rule ${ruleName(rule)} names cell ${cellSource(ref.id)}, which it lacks.`,
          source: rule.source,
        };
  for (const { name, objects } of others) {
    const arities = new Map(objects.map((object) => [shapeOf(object), object.parameters.length]));
    for (const object of own.objects)
      if ((arities.get(shapeOf(object)) ?? object.parameters.length) !== object.parameters.length)
        yield {
          message: `${name} gives '${object.name}' another number of subscripts.`,
          source: object.source,
        };
  }
}

/** A new state or object can take over a name that a property uses for something else. */
function* changedMeanings(system: System, replaced: System): Generator<Misfit> {
  const plain = (key: string, value: unknown): unknown =>
    key === 'written' ? undefined : value instanceof Map ? [...value] : value;
  const [before, after] = [system, replaced].map(resolutionsOf);
  for (const [at, { root }] of after.entries())
    if (JSON.stringify(root, plain) !== JSON.stringify(before[at].root, plain))
      yield {
        message: 'Its states or objects give a name here another meaning.',
        source: root.written.source,
      };
}
