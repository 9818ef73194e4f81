// A cell's move depends on nothing but its own state, contents and neighbors. So each such local configuration is
// given a number, and the machine is asked about it once, however many configurations and graphs it turns up in.
import { ruleSetsOf } from '../../model/module';
import type { Decision, Module } from '../../model/module';
import type { Rule, RuleSet, Way } from '../../model/rule';
import { Topology } from '../../model/topology';
import type { Copies } from '../../run/application';
import type { Meter } from '../budget';
import { rulesOf } from '../coverage';
import { Probe } from './probe';

/** The local configuration of a cell in which the run has ended with an error. */
export const BROKEN = 0;

export interface Move {
  /** Receiver, parcel, receiver, parcel, … */
  readonly mail: readonly number[];
  readonly decisions: readonly Decision[];
}

/** The moves that leave the cell itself the same. */
export interface Outcome {
  readonly after: number;
  readonly moves: Move[];
}

export interface CellContents {
  readonly state: string;
  readonly contents: readonly Copies[];
}

interface Behavior {
  /** None if no rule is applicable. */
  readonly outcomes: readonly Outcome[];
  readonly rules: readonly Rule[];
  readonly bytes: number;
}

interface Local {
  readonly packed: string;
  behavior: Behavior | undefined;
  view: CellContents | undefined;
  /** By parcel. */
  received: Map<number, number> | undefined;
  /** The last searches that met it, and that asked for its moves. */
  metIn: number;
  movedIn: number;
}

// Heap sizes, on the generous side.
const [LOCAL_BYTES, MOVE_BYTES, LETTER_BYTES] = [600, 400, 100];

export class Locals {
  private readonly locals: Local[] = [newLocal('')];
  private readonly parcels: (readonly Copies[])[] = [];
  private readonly parcelNumbers = new Map<string, number>();
  /** For each cell with each set of neighbors, the numbers of its local configurations. */
  private readonly sites = new Map<string, Map<string, number>>();
  private readonly ruleSets: readonly RuleSet[];
  private readonly ways: readonly Way[];
  private searches = 0;
  /** All that is remembered. */
  bytes = 0;

  constructor(private readonly first: Module) {
    this.ruleSets = ruleSetsOf(first);
    this.ways = [...new Set(rulesOf(first).flatMap((rule) => rule.messages.map(({ way }) => way)))];
  }

  /** Whether what is remembered also goes for this module. */
  fits(module: Module): boolean {
    const same = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
      a.length === b.length && a.every((item, at) => item === b[at]);
    return (
      same(ruleSetsOf(module), this.ruleSets) && same(module.structure.cells, this.first.structure.cells)
    );
  }

  /** Starts a search, and ends the one before. */
  open(module: Module, meter: Meter): LocalSearch {
    const topology = Topology.of(module.structure);
    const sites = module.structure.cells.map((_, cell) => {
      const key = [cell, ...this.ways.map((way) => topology.neighbors(cell, way).join())].join(' ');
      const site = this.sites.get(key) ?? new Map<string, number>();
      this.sites.set(key, site);
      return site;
    });
    const { locals, parcels, parcelNumbers } = this;
    const memory = {
      locals,
      parcels,
      parcelNumbers,
      sites,
      grow: (bytes: number) => void (this.bytes += bytes),
    };
    return new LocalSearch(++this.searches, memory, new Probe(module), meter);
  }
}

interface Memory {
  readonly locals: Local[];
  readonly parcels: (readonly Copies[])[];
  readonly parcelNumbers: Map<string, number>;
  readonly sites: readonly Map<string, number>[];
  grow(bytes: number): void;
}

function newLocal(packed: string): Local {
  return { packed, behavior: undefined, view: undefined, received: undefined, metIn: 0, movedIn: 0 };
}

const bytesOf = (packed: string): number => LOCAL_BYTES + 16 * packed.length;

/**
 * One search's use of the local configurations. It is charged for, and notes the rules of, all that it meets,
 * remembered or not, so that its result does not depend on which searches went before it.
 */
export class LocalSearch {
  readonly fired = new Set<Rule>();
  private readonly locals: Local[];

  constructor(
    private readonly number: number,
    private readonly memory: Memory,
    private readonly probe: Probe,
    private readonly meter: Meter,
  ) {
    this.locals = memory.locals;
  }

  start(): Int32Array {
    return Int32Array.from(this.probe.start, (packed, cell) => this.meet(this.intern(cell, packed)));
  }

  outcomes(cell: number, id: number): readonly Outcome[] {
    const local = this.locals[id];
    const behavior = (local.behavior ??= this.behaviorOf(cell, local.packed));
    if (local.movedIn !== this.number) {
      local.movedIn = this.number;
      this.meter.bytes += behavior.bytes;
      this.meter.weigh();
      for (const rule of behavior.rules) this.fired.add(rule);
      for (const { after } of behavior.outcomes) this.meet(after);
    }
    return behavior.outcomes;
  }

  /** The cell with the parcel added. */
  deliver(cell: number, id: number, parcel: number): number {
    if (id === BROKEN) return BROKEN;
    const local = this.locals[id];
    let result = local.received?.get(parcel);
    if (result === undefined) {
      result = this.intern(cell, this.probe.add(cell, local.packed, this.memory.parcels[parcel]));
      (local.received ??= new Map()).set(parcel, result);
      this.memory.grow(LETTER_BYTES);
    }
    return this.meet(result);
  }

  view(cell: number, id: number): CellContents {
    const local = this.locals[id];
    return (local.view ??= this.probe.read(cell, local.packed));
  }

  private meet(id: number): number {
    const local = this.locals[id];
    if (local.metIn !== this.number) {
      local.metIn = this.number;
      this.meter.bytes += bytesOf(local.packed);
    }
    return id;
  }

  private intern(cell: number, packed: string | undefined): number {
    if (packed === undefined) return BROKEN;
    const site = this.memory.sites[cell];
    let id = site.get(packed);
    if (id === undefined) {
      site.set(packed, (id = this.locals.push(newLocal(packed)) - 1));
      this.memory.grow(bytesOf(packed));
    }
    return id;
  }

  private parcel(cell: number, packed: string): number {
    const { parcels, parcelNumbers } = this.memory;
    let id = parcelNumbers.get(packed);
    if (id === undefined)
      parcelNumbers.set(packed, (id = parcels.push(this.probe.read(cell, packed).contents) - 1));
    return id;
  }

  private behaviorOf(cell: number, packed: string): Behavior {
    const outcomes = new Map<number, Outcome>();
    const known = new Set<string>();
    const rules = new Set<Rule>();
    let [bytes, turns] = [0, 0];
    for (const turn of this.probe.turns(cell, packed)) {
      const after = this.intern(cell, turn.after);
      const mail = turn.mail.flatMap((letter) => [letter.to, this.parcel(letter.to, letter.packed)]);
      for (const rule of turn.rules) rules.add(rule);
      if (known.size < known.add(`${after} ${mail.join()}`).size) {
        const outcome = outcomes.get(after) ?? { after, moves: [] };
        outcomes.set(after, outcome);
        outcome.moves.push({ mail, decisions: turn.decisions });
        bytes += MOVE_BYTES + LETTER_BYTES * (mail.length + turn.decisions.length);
      }
      if (++turns % 256 > 0) continue;
      this.meter.watch();
      this.meter.weigh(bytes + this.probe.bytes);
    }
    bytes += this.probe.bytes;
    this.memory.grow(bytes);
    return { outcomes: [...outcomes.values()], rules: [...rules], bytes };
  }
}
