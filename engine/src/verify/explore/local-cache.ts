// A cell's move depends on nothing but its own state, contents and neighbors. So the machine is asked about each
// such local configuration once, however many configurations and graphs it turns up in.
import type { CellContents } from '../../expressions/claims';
import { pRuleSetsOf, ruleSetsOf } from '../../model/module';
import type { Module } from '../../model/module';
import type { Rule, RuleSet, Way } from '../../model/rule';
import { Topology } from '../../model/topology';
import { rulesOf } from '../runs/coverage';

/** Stands for the packed text of a cell in which the run has ended with an error. */
export const FAILED_CELL = '';
/** Stands before the packed text of a cell that has crashed. */
export const CRASH_MARK = '!';

/** The different ways that a cell's turn can go. Those that leave the cell itself the same are one outcome. */
export interface CellMoves {
  /** As in `MoveTables.moves`, were it to start at 0, and without the codes. Empty if no rule is applicable. */
  readonly entry: readonly number[];
  /** By outcome. */
  readonly afters: readonly Local[];
  /** By outcome and move: the choices that lead to it, if there are any. */
  readonly answers: readonly (readonly (readonly number[])[])[] | undefined;
  readonly rules: readonly Rule[];
  /** What it took to find them. */
  readonly bytes: number;
}

export interface Local {
  readonly cell: number;
  readonly packed: string;
  /** Once they have been asked for. */
  moves: CellMoves | undefined;
  view: CellContents | undefined;
  /** The last search that met it, and the code that it has there. */
  search: number;
  code: number;
}

/** What a cell can get from one sender in one step, and what each local becomes with it. */
export interface Parcel {
  readonly packed: string;
  readonly sums: Map<Local, Local>;
}

/** The local configurations of one cell with one set of neighbors, by their packed text. */
export type CellLocals = Map<string, Local>;

/** What is remembered from one search to the next. */
export class LocalCache {
  readonly parcels: Parcel[] = [];
  searches = 0;
  /** About what it takes of the heap. */
  bytes = 0;
  private viewed: Local[] = [];
  private viewBytes = 0;
  private readonly ruleNumbers: ReadonlyMap<Rule, number>;
  private readonly ruleLists = new Map<string, readonly Rule[]>();
  private readonly parcelNumbers = new Map<string, number>();
  private readonly byNeighbors = new Map<string, CellLocals>();
  private readonly cells: readonly string[];
  private readonly ruleSets: readonly RuleSet[];
  private readonly ways: readonly Way[];
  private readonly network: readonly unknown[];

  constructor(
    module: Module,
    private readonly maxViewBytes = Infinity,
  ) {
    this.cells = module.structure.cells;
    this.ruleSets = ruleSetsOf(module);
    this.network = networkOf(module);
    this.ruleNumbers = new Map(rulesOf(module).map((rule, number) => [rule, number]));
    const messages = pRuleSetsOf(module).flatMap(({ rules }) => rules.flatMap((rule) => rule.messages));
    this.ways = [...new Set(messages.map(({ way }) => way))];
  }

  /** Whether what is remembered also goes for this module. A neuron's text may mean something else in each search. */
  fits(module: Module): boolean {
    return (
      module.ruleSet.kind === 'p' &&
      same(ruleSetsOf(module), this.ruleSets) &&
      same(module.structure.cells, this.cells) &&
      same(networkOf(module), this.network)
    );
  }

  /** `count` takes in the inboxes, whose moves do not depend on any neighbors. */
  localsByCell({ structure }: Module, count: number): CellLocals[] {
    const topology = Topology.of(structure);
    return Array.from({ length: count }, (_, cell) => {
      const ways = cell < topology.cellCount ? this.ways : [];
      const key = [cell, ...ways.map((way) => topology.neighbors(cell, way).join())].join(' ');
      const locals: CellLocals = this.byNeighbors.get(key) ?? new Map();
      this.byNeighbors.set(key, locals);
      return locals;
    });
  }

  intern(locals: CellLocals, cell: number, packed: string): Local {
    let local = locals.get(packed);
    if (!local) {
      locals.set(packed, (local = { cell, packed, moves: undefined, view: undefined, search: 0, code: 0 }));
      this.bytes += 150 + packed.length;
    }
    return local;
  }

  /** A view is many times the size of its packed text, and can be read again, so only the latest are kept. */
  keepView(local: Local, view: CellContents): CellContents {
    if (this.viewBytes > this.maxViewBytes) {
      for (const earlier of this.viewed) earlier.view = undefined;
      [this.viewed, this.viewBytes] = [[], 0];
    }
    this.viewed.push(local);
    this.viewBytes += 200 + 16 * local.packed.length;
    return (local.view = view);
  }

  internParcel(packed: string): number {
    let number = this.parcelNumbers.get(packed);
    if (number === undefined) {
      this.parcelNumbers.set(packed, (number = this.parcels.push({ packed, sums: new Map() }) - 1));
      this.bytes += 300 + packed.length;
    }
    return number;
  }

  internRules(rules: ReadonlySet<Rule>): readonly Rule[] {
    const list = [...rules];
    const key = list.map((rule) => this.ruleNumbers.get(rule)).join();
    if (!this.ruleLists.has(key)) this.ruleLists.set(key, list);
    return this.ruleLists.get(key) ?? list;
  }
}

const networkOf = ({ delays, crashes }: Module): unknown[] => [delays?.isFifo, Boolean(crashes?.most)];

export const same = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);
