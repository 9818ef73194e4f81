// A module's properties, compiled. Nothing here remembers a run, so it serves every branch of a search.
import type { Loop, Module, Property } from '../model/module';
import type { TrainReading } from '../model/neurons';
import { UserError } from '../model/user-error';
import type { Copies } from '../run/application';
import { grouped } from '../text/words';
import { conjunctsOf, staysInCell } from './cell-by-cell';
import { resolveClaim, resolveProperty } from './check';
import { Compiled } from './compile';
import type { Configuration, Counter } from './configuration';
import type { Explanation } from './explain';
import { asPremise, premisesIn } from './premises';
import type { NotingPremises, Premise } from './premises';
import type { Resolution } from './resolve';
import { CURRENT_CELL_SLOT } from './resolved';
import { firstOf, scopeOf } from './scope';
import type { ModuleScope } from './scope';
import type { ExpressionValue } from './vocabulary';

export interface PropertyFailure {
  readonly property: Property;
  readonly step: number;
  /** Whole sentences, with the cells and values that break the property. */
  readonly message: string;
  /** The cells that the message is about, as indices. */
  readonly cells: readonly number[];
  /** If it takes a run that goes on for ever. */
  readonly loop?: Loop;
}

export interface CellContents {
  readonly state: string;
  readonly contents: readonly Copies[];
  readonly isCrashed?: boolean;
  readonly read?: Configuration['read'];
}

/** A configuration that is not a machine's present one. */
export abstract class StoredConfiguration implements Configuration {
  step = 0;
  messages = 0;
  time = 0;
  next: Configuration | undefined = undefined;

  protected abstract cell(cell: number): CellContents;

  stateOf(cell: number): string {
    return this.cell(cell).state;
  }

  isCrashed(cell: number): boolean {
    return this.cell(cell).isCrashed === true;
  }

  contentsOf(cell: number): readonly Copies[] {
    return this.cell(cell).contents;
  }

  read(reading: TrainReading): number | undefined {
    return this.cell(reading.cell).read?.(reading);
  }

  count(cell: number, name: string, subscripts: (number | undefined)[] = []): number {
    let total = 0;
    for (const copies of this.cell(cell).contents) {
      if (copies.name !== name || copies.parts || copies.subscripts.length !== subscripts.length) continue;
      let at = 0;
      while (at < subscripts.length && (subscripts[at] ?? copies.subscripts[at]) === copies.subscripts[at])
        at++;
      if (at === subscripts.length) total += copies.count;
    }
    return total;
  }
}

/** One expression of a property. */
export class Claim {
  readonly compiled: Compiled;
  /** Its premises that have not been seen to occur. */
  private awaited: { readonly absence: Compiled; note(): void }[] = [];

  constructor(
    readonly property: Property,
    readonly resolution: Resolution,
    private readonly scope: ModuleScope,
    private readonly picks: readonly number[],
  ) {
    this.compiled = new Compiled(resolution, scope);
  }

  /** Throws a `UserError` if it has no value. */
  valueIn(
    configuration: Configuration,
    cell = 0,
    sweep?: (cell: number) => ExpressionValue,
  ): ExpressionValue {
    if (this.awaited.length > 0)
      this.notePremises((absence) => absence.evaluate(configuration, cell, this.picks));
    try {
      return sweep ? sweep(cell) : this.compiled.evaluate(configuration, cell, this.picks);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = `'${this.property.name}' cannot be evaluated at step ${grouped(configuration.step)}`;
      throw new UserError(`${place}: ${error.message}`, error.source ?? this.property.source);
    }
  }

  /** As `valueIn`, for many cells of a configuration that stays as it is. */
  valuesIn(configuration: Configuration): (cell: number) => ExpressionValue {
    const sweep = this.compiled.sweep(configuration, this.picks);
    return (cell) => this.valueIn(configuration, cell, sweep);
  }

  /** If all cells but those `changed` have passed before, as they are now. A failure is left to the whole claim. */
  holdsIn(configuration: Configuration, changed?: Iterable<number>): boolean {
    const holdsThere = changed && ((it: Compiled) => it.holdsAmong(configuration, changed, this.picks));
    if (!holdsThere || !isTrue(holdsThere, this.compiled)) return this.valueIn(configuration) as boolean;
    if (this.awaited.length > 0) this.notePremises(holdsThere);
    return true;
  }

  explain(configuration: Configuration, cell = 0): Explanation {
    return this.compiled.explain(configuration, cell, this.picks);
  }

  /** Has each premise that is not marked yet looked for, wherever the claim is tested. */
  watch(premises: readonly Premise[], marks: Uint8Array): void {
    // A premise without a value counts as seen, so the order of the cells hides nothing here.
    const scope = { ...this.scope, standsForEveryOrder: false };
    this.awaited = premises.flatMap(({ absence: root }, place) =>
      marks[place]
        ? []
        : { absence: new Compiled({ ...this.resolution, root }, scope), note: () => (marks[place] = 1) },
    );
  }

  /** For a claim that will not be tested everywhere, so that any of its premises may occur unseen. */
  waivePremises(): void {
    this.notePremises(() => false);
  }

  private notePremises(isAbsent: Test): void {
    for (const premise of this.awaited) {
      if (isTrue(isAbsent, premise.absence)) continue;
      premise.note();
      this.awaited = this.awaited.filter((other) => other !== premise);
    }
  }
}

type Test = (condition: Compiled) => ExpressionValue;

/** False also if it has no value. */
function isTrue(test: Test, condition: Compiled): boolean {
  try {
    return test(condition) === true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

export type TemporalKind = Exclude<Property['kind'], 'always' | 'finally' | 'halts'>;

/** A property of whole runs. */
export interface TemporalClaim {
  readonly kind: TemporalKind;
  readonly property: Property;
  /** What must come to hold, and for `leads to`, what sets that off. */
  readonly goal: Claim;
  readonly trigger?: Claim;
  /** Whether it is about the current cell, and so made of each cell by itself. */
  readonly isOfEachCell: boolean;
  /** Whether, for each cell, it looks into that cell alone. */
  readonly isCellByCell: boolean;
  readonly counters: ReadonlySet<Counter>;
}

export const countersOf = (readers: readonly { readonly counters: ReadonlySet<Counter> }[]): Set<Counter> =>
  new Set(readers.flatMap(({ counters }) => [...counters]));

/**
 * `acrossStep` has the `always` with `next`, and `always` the others. `acrossCells` has those of `always` that can
 * fail although each cell's state and contents, taken by themselves, have passed before.
 */
export type ClaimGroup = 'always' | 'acrossCells' | 'acrossStep' | 'finally' | 'halts';

export class Claims {
  readonly groups: Record<ClaimGroup, Claim[]> = {
    always: [],
    acrossCells: [],
    acrossStep: [],
    finally: [],
    halts: [],
  };
  readonly temporal: TemporalClaim[] = [];
  /** Those by which an `always` or `finally` can tell equal configurations apart. */
  readonly counters: ReadonlySet<Counter>;
  readonly usesNext: boolean;

  /** `picks` gives cell indices. `first` is for a run that may not start as its module does. */
  constructor(
    module: Module & NotingPremises,
    picks: ReadonlyMap<string, number> = new Map(),
    first = firstOf(module),
  ) {
    const { groups } = this;
    if (module.properties.length > 0) {
      const scope = { ...scopeOf(module), first, variables: [...picks.keys()] };
      for (const property of module.properties)
        this.add(property, scope, [...picks.values()], module.premisesSeen?.get(property.name));
    }
    this.counters = countersOf(
      [...groups.always, ...groups.acrossStep, ...groups.finally].map((it) => it.compiled),
    );
    this.usesNext = groups.acrossStep.length > 0;
  }

  /** What they read of the outputs' trains. */
  get readings(): TrainReading[] {
    return this.groups.finally.flatMap(({ compiled }) => compiled.readings);
  }

  /** With those of the properties of whole runs. */
  get allCounters(): Set<Counter> {
    return countersOf([this, ...this.temporal]);
  }

  /** The least `halts within`, as worked out in the configuration at step 0. */
  boundIn(start: Configuration): { readonly steps: number; readonly property?: Property } {
    const bounds = this.groups.halts.map((it) => ({
      steps: it.valueIn(start) as number,
      property: it.property,
    }));
    return bounds.sort((a, b) => a.steps - b.steps).at(0) ?? { steps: Infinity };
  }

  /** `changed` is as in `Claim.holdsIn`. */
  firstBroken(
    group: ClaimGroup,
    configuration: Configuration,
    changed?: Iterable<number>,
  ): Claim | undefined {
    for (const claim of this.groups[group]) if (!claim.holdsIn(configuration, changed)) return claim;
    return undefined;
  }

  private add(property: Property, scope: ModuleScope, picks: readonly number[], marks?: Uint8Array): void {
    const { kind } = property;
    if (kind === 'always' || kind === 'finally' || kind === 'halts') {
      const claim = new Claim(property, resolveProperty(property, scope), scope, picks);
      const group = claim.resolution.usesNext ? 'acrossStep' : kind;
      this.groups[group].push(claim);
      if (marks) claim.watch(premisesIn(claim.resolution.root), marks);
      if (group === 'always' && !isCellByCell(claim.resolution)) this.groups.acrossCells.push(claim);
      return;
    }
    const written =
      property.kind === 'leadsTo' ? [property.consequence, property.expression] : [property.expression];
    const parts = written.map((it) => new Claim(property, resolveClaim(it, scope, false), scope, picks));
    if (marks) {
      const trigger = parts.at(1);
      trigger?.watch([asPremise(trigger.resolution.root)], marks);
      parts[0].watch(premisesIn(parts[0].resolution.root), marks.subarray(trigger ? 1 : 0));
    }
    const isOfEachCell = parts.some(({ resolution }) => resolution.usesCurrentCell);
    this.temporal.push({
      kind,
      property,
      goal: parts[0],
      trigger: parts.at(1),
      isOfEachCell,
      isCellByCell:
        isOfEachCell && parts.every(({ resolution }) => staysInCell(resolution.root, CURRENT_CELL_SLOT)),
      counters: countersOf(parts.map(({ compiled }) => compiled)),
    });
  }
}

const isCellByCell = ({ root }: Resolution): boolean =>
  conjunctsOf(root).every(({ slot, body }) => staysInCell(body, slot));
