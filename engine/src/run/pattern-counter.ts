import type { Value } from '../model/configuration';
import type { Structure } from '../model/module';
import { ANONYMOUS } from '../model/rule';
import type { Pattern, RuleSet } from '../model/rule';
import { Topology } from '../model/topology';
import { UserError } from '../model/user-error';
import { patternSource } from '../notation/source';
import type { Copies } from './application';
import { PMachine } from './p-machine';
import { MatchContext } from './matching/context';
import type { Claim } from './matching/claims';
import { PatternScope } from './matching/patterns';
import type { Variable } from './matching/patterns';
import { Plan, claimOn, looseVariablesOf } from './matching/plan';
import type { Search } from './matching/search';
import { Program } from './program';
import { Store } from './store';
import { PastLimit } from './past-limit';

/** Values for some of a pattern's variables. The others may have any. */
export interface GivenVariables {
  readonly cells?: ReadonlyMap<string, number>;
  readonly values?: ReadonlyMap<string, Value>;
}

interface Source {
  contentsOf(cell: number): readonly Copies[];
}

/** Hears of one way to match a term, and how many copies of that term there are. */
export type MatchVisitor = (values: readonly Value[], copies: number) => void;

/** For `#r(_)(1 X)`: counts the copies that match in a cell. It is quickest if the source is a `PMachine`. */
export function patternCounter(
  ruleSets: readonly RuleSet[],
  structure: Structure,
  pattern: Pattern,
): (source: Source, cell: number, given?: GivenVariables) => number {
  const searchIn = searcherOf(ruleSets, structure, pattern, 'objects');
  return (source, cell, given = {}) => {
    let total = 0;
    searchIn(source, cell, given, ({ claim, search }) => {
      total += claim.held;
      search.skipAfter(0);
    });
    return total;
  };
}

/** For `all r(X)(Y): …`: goes through every way to match, with the values of the `wanted` variables. */
export function patternMatcher(
  ruleSets: readonly RuleSet[],
  structure: Structure,
  pattern: Pattern,
  wanted: readonly string[],
): (source: Source, cell: number, given: GivenVariables, visit: MatchVisitor) => void {
  const searchIn = searcherOf(ruleSets, structure, pattern, 'instances');
  return (source, cell, given, visit) =>
    searchIn(source, cell, given, (found) =>
      visit(
        wanted.map((name) => found.valueOf(name)),
        found.claim.held,
      ),
    );
}

type Finds = 'objects' | 'instances';

function searcherOf(
  ruleSets: readonly RuleSet[],
  structure: Structure,
  pattern: Pattern,
  finds: Finds,
): (source: Source, cell: number, given: GivenVariables, onFound: (found: StoreSearch) => void) => void {
  const searches = new WeakMap<Store, Map<string, StoreSearch>>();
  let own: Store | undefined;
  const storeWith = (cell: number, contents: readonly Copies[]): Store => {
    const store = (own ??= new Store(
      Program.of(ruleSets.filter((it) => it.kind === 'p')),
      Topology.of(structure),
    ));
    const kind = store.program.objectOf(pattern);
    store.terms.collectIfDue();
    for (const { name, subscripts, parts, count } of contents) {
      if (store.program.findObject(name, subscripts.length, parts?.length) !== kind) continue;
      store.add(cell, kind, store.keyFor(kind, subscripts, parts), count);
    }
    return store;
  };
  return (source, cell, given, onFound) => {
    const store = source instanceof PMachine ? source.store : storeWith(cell, source.contentsOf(cell));
    const byNames = searches.get(store) ?? new Map<string, StoreSearch>();
    const names = `${[...(given.cells?.keys() ?? [])]};${[...(given.values?.keys() ?? [])]}`;
    const found = byNames.get(names) ?? new StoreSearch(store, pattern, given, finds);
    searches.set(store, byNames.set(names, found));
    try {
      for (let isFound = found.first(cell, given); isFound; isFound = found.search.next()) onFound(found);
    } catch (error) {
      throw error instanceof PastLimit
        ? new UserError(`#${patternSource(pattern)} ${error.message}.`)
        : error;
    } finally {
      if (store === own) store.clear(cell);
    }
  };
}

/** The search for one pattern in one store, for the variables that `example` gives. */
class StoreSearch {
  readonly claim: Claim;
  readonly search: Search;
  private readonly context: MatchContext;
  private readonly cells: Variable[];
  private readonly values: Variable[];
  private readonly registerOf: ReadonlyMap<string, number>;

  constructor(
    private readonly store: Store,
    pattern: Pattern,
    example: GivenVariables,
    finds: Finds,
  ) {
    const scope = new PatternScope(store);
    this.context = new MatchContext(store, scope.registers);
    this.claim = claimOn(this.context, scope, scope.object({ ...pattern, count: 1 }), 'keeps');
    this.cells = scope.cells.filter(({ name }) => example.cells?.has(name));
    this.values = scope.values.filter(({ name }) => example.values?.has(name));
    this.registerOf = new Map(scope.values.map(({ name, register }) => [name, register]));
    const given = [...this.cells, ...this.values].map(({ register }) => register);
    // A loose variable gets no value.
    const loose = looseVariablesOf(scope);
    for (const { name, register } of scope.values)
      if (finds === 'instances' && name !== ANONYMOUS) loose.delete(register);
    this.search = new Plan(this.context, scope, [this.claim], [], { finds, loose, given }).search;
  }

  first(cell: number, given: GivenVariables): boolean {
    const { registers } = this.context;
    this.context.begin(cell);
    for (const { name, register } of this.cells) registers[register] = given.cells?.get(name) as number;
    for (const { name, register } of this.values) {
      const value = given.values?.get(name) as Value;
      registers[register] = value.units;
      registers[register + 1] = this.store.terms.values.listOf(value);
    }
    return this.search.first();
  }

  valueOf(name: string): Value {
    const { registers } = this.context;
    const register = this.registerOf.get(name) as number;
    return this.store.terms.values.valueOf(registers[register], registers[register + 1]);
  }
}
