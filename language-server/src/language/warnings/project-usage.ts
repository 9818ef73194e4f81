import { Applicability } from '#engine/analysis/applicability';
import { MAX_TRIES_WHILE_EDITING, WorkLimit } from '#engine/analysis/budget';
import { append, remembered } from '#engine/collections';
import { idleStartOf } from '#engine/analysis/idle-start';
import type { IdleStart } from '#engine/analysis/idle-start';
import { isPSystem } from '#engine/analysis/system';
import type { System } from '#engine/analysis/system';
import { pRuleSetsOf, ruleCountOf } from '#engine/model/module';
import type { Check, Module } from '#engine/model/module';
import { objectsWithin, patternsOf } from '#engine/model/rule';
import type { PRule, PRuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { machineOf } from '#engine/run/machine';
import { listed } from '#engine/text/words';
import type { Analysis, BlockScope } from '../lowering/analysis';
import type { NamedSymbol, Occurrence } from '../binding/symbols';
import { loadedFrom } from '../lowering/loaded';

const MAX_SYSTEMS_NAMED = 3;
/** Trying a module's start costs about this for each cell, rule and module, and all together may cost `all`. */
const START_COSTS = { cell: 1, rule: 20, module: 200, all: 40_000 };
const MAX_OBJECTS_TRIED = 100;

const isWide = (rule: PRule): boolean => patternsOf(rule).flatMap(objectsWithin).length > MAX_OBJECTS_TRIED;

/** A check without cases never runs. */
const systemOf = ({ module, check }: BlockScope): Module | Check | undefined =>
  check?.families.length ? check : module;

const pRuleSetsAmong = (scopes: readonly BlockScope[]): PRuleSet[] => [
  ...new Set(scopes.map(({ ruleSet }) => ruleSet).filter((ruleSet) => ruleSet.kind === 'p')),
];

/** What some files, and all that they import, make of each other's declarations. */
export class ProjectUsage {
  readonly files: readonly Analysis[];
  readonly applicability: Applicability;
  private readonly heirs = new Map<BlockScope, BlockScope[]>();
  private readonly extendedChecks = new Set<BlockScope | undefined>();
  private readonly scopes = new Map<Module | Check, BlockScope>();
  private readonly uses = new Map<NamedSymbol, Occurrence[]>();
  private readonly idleStarts = new Map<Module, IdleStart | undefined>();
  private readonly budget = new WorkLimit(START_COSTS.all);

  constructor(roots: readonly Analysis[]) {
    this.files = [...new Set(roots.flatMap((root) => loadedFrom(root).files))];
    const scopes = this.files.flatMap((file) => file.scopes);
    for (const scope of scopes) {
      this.extendedChecks.add(scope.extended);
      const system = systemOf(scope);
      if (system) this.scopes.set(system, scope);
      for (let base: BlockScope | undefined = scope; base; base = base.base) append(this.heirs, base, scope);
    }
    this.applicability = new Applicability(
      pRuleSetsAmong(scopes),
      [...this.scopes.keys()].filter(isPSystem),
      // A module that does nothing has one warning of its own, in place of one for each rule.
      (system) => !this.scopes.get(system)?.damaged && !('structure' in system && this.idleStartOf(system)),
    );
    for (const { occurrences, inheritedUses } of this.files)
      for (const occurrence of occurrences.concat(inheritedUses)) {
        const { symbol, declares } = occurrence;
        if (!declares && ['state', 'object', 'label'].includes(symbol.kind))
          append(this.uses, symbol, occurrence);
      }
  }

  idleStartOf(module: Module): IdleStart | undefined {
    return remembered(this.idleStarts, module, () => {
      const ruleSets = pRuleSetsOf(module);
      const ruleCount = ruleCountOf(module);
      const { cell, rule, module: fixed, all } = START_COSTS;
      const cost = fixed + cell * module.structure.cells.length + rule * ruleCount;
      if (this.scopes.get(module)?.damaged || cost > all || !this.budget.spend(cost)) return undefined;
      if (ruleSets.some(({ rules }) => rules.some(isWide))) return undefined;
      try {
        return idleStartOf(machineOf(module, { maxTries: MAX_TRIES_WHILE_EDITING }));
      } catch (error) {
        // A limit of the run is the run's to report.
        if (error instanceof UserError) return undefined;
        throw error;
      }
    });
  }

  /** The rule sets that have the block's declarations: its own, and those of all that extend or use it. */
  ruleSetsWith(scope: BlockScope): PRuleSet[] {
    return pRuleSetsAmong(this.heirs.get(scope) ?? []);
  }

  /** The modules and checks in which some cell has the block's declarations. */
  usersOf(scope: BlockScope): System[] {
    return this.applicability.usersOf(this.ruleSetsWith(scope));
  }

  /** False if a line that mentions one of its declarations may have been lost to an error. */
  isWhole(scope: BlockScope): boolean {
    const users = this.usersOf(scope).map((system) => this.scopes.get(system));
    return ![...(this.heirs.get(scope) ?? []), ...users].some((other) => other?.damaged);
  }

  isExtended(check: BlockScope): boolean {
    return this.extendedChecks.has(check);
  }

  /** Of a state, an object or a label. */
  usesOf(symbol: NamedSymbol): readonly Occurrence[] {
    return this.uses.get(symbol) ?? [];
  }
}

/** `module 'A' or check 'B'`. */
export function systemsText(systems: readonly System[]): string {
  const names = systems.map((system) => `${'structure' in system ? 'module' : 'check'} '${system.name}'`);
  return names.length > MAX_SYSTEMS_NAMED ? `any of ${names.length} modules and checks` : listed(names, 'or');
}
