import type { Value } from '../model/configuration';
import type { Structure } from '../model/module';
import type { Pattern, RuleSet } from '../model/rule';
import { Topology } from '../model/topology';
import { UserError } from '../model/user-error';
import { patternSource } from '../notation/source';
import type { Copies } from './application';
import { Machine } from './machine';
import { MatchContext } from './matching/context';
import { PatternScope } from './matching/patterns';
import { Plan, claimOn, looseVariablesOf } from './matching/plan';
import { Program } from './program';
import { Store } from './store';
import { PastLimit } from './past-limit';

/** Values for some of a pattern's variables. The others may have any. */
export interface GivenVariables {
  readonly cells?: ReadonlyMap<string, number>;
  readonly values?: ReadonlyMap<string, Value>;
}

export type PatternCounter = (
  source: { contentsOf(cell: number): readonly Copies[] },
  cell: number,
  given?: GivenVariables,
) => number;

/** For `#r(_)(1 X)`: counts the copies that match in a cell. It is quickest if the source is a `Machine`. */
export function patternCounter(
  ruleSets: readonly RuleSet[],
  structure: Structure,
  pattern: Pattern,
): PatternCounter {
  const counters = new WeakMap<Store, Map<string, StoreCounter>>();
  let own: Store | undefined;
  const storeWith = (cell: number, contents: readonly Copies[]): Store => {
    const store = (own ??= new Store(Program.of(ruleSets), Topology.of(structure)));
    const kind = store.program.objectOf(pattern);
    store.terms.collectIfDue();
    for (const { name, subscripts, parts, count } of contents) {
      if (store.program.findObject(name, subscripts.length, parts?.length) !== kind) continue;
      store.add(cell, kind, store.keyFor(kind, subscripts, parts), count);
    }
    return store;
  };
  return (source, cell, given = {}) => {
    const store = source instanceof Machine ? source.store : storeWith(cell, source.contentsOf(cell));
    const byNames = counters.get(store) ?? new Map<string, StoreCounter>();
    const names = `${[...(given.cells?.keys() ?? [])]};${[...(given.values?.keys() ?? [])]}`;
    const counter = byNames.get(names) ?? storeCounter(store, pattern, given);
    counters.set(store, byNames.set(names, counter));
    try {
      return counter(cell, given);
    } catch (error) {
      throw error instanceof PastLimit
        ? new UserError(`#${patternSource(pattern)} ${error.message}.`)
        : error;
    } finally {
      if (store === own) store.clear(cell);
    }
  };
}

type StoreCounter = (cell: number, given: GivenVariables) => number;

function storeCounter(store: Store, pattern: Pattern, example: GivenVariables): StoreCounter {
  const scope = new PatternScope(store);
  const context = new MatchContext(store, scope.registers);
  const claim = claimOn(context, scope, scope.object({ ...pattern, count: 1 }), 'keeps');
  const cells = scope.cells.filter(({ name }) => example.cells?.has(name));
  const values = scope.values.filter(({ name }) => example.values?.has(name));
  const given = [...cells, ...values].map(({ register }) => register);
  const { search } = new Plan(context, scope, [claim], [], {
    finds: 'objects',
    loose: looseVariablesOf(scope),
    given,
  });
  return (cell, variables) => {
    const { registers } = context;
    context.begin(cell);
    for (const { name, register } of cells) registers[register] = variables.cells?.get(name) as number;
    for (const { name, register } of values) {
      const value = variables.values?.get(name) as Value;
      registers[register] = value.units;
      registers[register + 1] = store.terms.values.listOf(value);
    }
    let total = 0;
    for (let isFound = search.first(); isFound; isFound = search.next()) {
      total += claim.held;
      search.skipAfter(0);
    }
    return total;
  };
}
