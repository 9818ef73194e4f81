import type { CellListing, CellView, Held, Value } from '../model/configuration';
import type { Mismatch } from '../model/mismatch';
import type { Module } from '../model/module';
import type { Occurrence, PRuleSet, Rule } from '../model/rule';
import { Topology } from '../model/topology';
import { compareHeld } from '../model/value';
import type { Application, Copies, Delivery, Instance, Match, Observer, WorkedCopy } from './application';
import { chooserOf } from './choices/scripted';
import type { Chooser } from './chooser';
import type { LoopVariant } from './code/block-code';
import { stepCode } from './code/step-code';
import type { Advance, LoopExit } from './code/step-code';
import { editCount, editState } from './edits';
import { Instances } from './instances';
import { TermQueries } from './matching/queries';
import { withinMemory } from './memory';
import { Network } from './network';
import type { Block, InternedRule } from './program';
import type { Allowance, Runtime } from './runtime';
import { restoreSnapshot, takeSnapshot } from './snapshot';
import type { Snapshot } from './snapshot';
import { start } from './start';
import type { Store } from './store';
import { Turn } from './turn';

export type { LoopExit, Snapshot };

export interface MachineOptions extends Allowance {
  readonly seed?: number;
  /** Takes the place of the seed, the defaults and the module's `pick step` lines. */
  readonly chooser?: Chooser;
}

/** The messages of one rule that had no receiver, and the step and cell of the first. */
export interface Drops {
  readonly rule: Rule;
  readonly count: number;
  readonly step: number;
  readonly cell: number;
}

/** A function that is called again is optimized better than one that never leaves its loop. */
const WORK_IN_ONE_CALL = 50_000;
/** For its state, and its place in the schedule. */
const BYTES_FOR_CELL = 12;

/** One run of a P module. Cells are indices. Inside a step, a cell's contents are what remains of them. */
export class PMachine {
  readonly kind = 'p';
  readonly topology: Topology;
  /** Goes up whenever the configuration is changed by anything but a step. */
  revision = 0;
  /** What is in transit, and who has crashed. Only with an `asynchronous` or a `crashes` line. */
  readonly network?: Network;
  private readonly runtime: Runtime;
  private readonly instances: Instances;
  private readonly termQueries: TermQueries;
  private readonly turn: Turn;
  private plain?: Advance;
  private skimming?: Advance;
  private stepwise?: Advance;

  constructor(
    readonly module: Module,
    options: MachineOptions = {},
  ) {
    this.topology = Topology.of(module.structure);
    const chooser = options.chooser ?? chooserOf(module, options.seed);
    this.runtime = withinMemory(() => start(module, chooser, options));
    this.instances = new Instances(this.runtime);
    this.termQueries = new TermQueries(this.runtime);
    if (module.delays || module.crashes) this.network = new Network(this.runtime, module, chooser);
    this.turn = new Turn(this.runtime, this.instances, this.network);
  }

  /** Completed steps. */
  get step(): number {
    return this.runtime.schedule.step;
  }

  get time(): number {
    return this.network?.time ?? this.step;
  }

  isCrashed(cell: number): boolean {
    return this.network?.crashOf(cell) !== undefined;
  }

  /** An instance that `max` applies five times counts five. */
  get applications(): number {
    return this.runtime.schedule.applications;
  }

  /** Those that had a receiver. One is a bracket of a rule, applied once, for one receiver; with `spread`, one copy. */
  get messages(): number {
    return this.runtime.traffic.arrived[0];
  }

  /** The messages that had no receiver. */
  get dropped(): number {
    return this.drops().reduce((sum, { count }) => sum + count, 0);
  }

  /** Of what grows as it runs: the mail, subscripted objects and terms. */
  get bytes(): number {
    return this.runtime.bytes;
  }

  /** With the cells' states and counts, about. */
  get allBytes(): number {
    return this.bytes + this.store.counts.byteLength + BYTES_FOR_CELL * this.topology.cellCount;
  }

  /** For the rest of `run/`. */
  get store(): Store {
    return this.runtime.store;
  }

  /** A measure of the time spent: turns taken and deliveries made, ever. `restore` leaves it alone. */
  get work(): number {
    return this.runtime.schedule.work;
  }

  /** The application that the run is stopped before, or that `Observer.before` is being told of. */
  get pending(): Application | undefined {
    return this.turn.pending;
  }

  /** Runs until it halts, `untilStep` steps are complete, that much `work` is done, or the observer stops it. */
  run(untilStep = Infinity, work = Infinity): LoopExit {
    const { schedule, choices } = this.runtime;
    const end = schedule.work + work;
    for (;;) {
      const needsTurns = this.turn.keepsOrder || this.turn.isInTurn || !choices.areDefault;
      const advance = needsTurns
        ? (this.stepwise ??= this.link('stepwise'))
        : (this.plain ??= this.link('plain'));
      const outcome = this.runtime.stepping(() =>
        advance(untilStep, Math.min(end - schedule.work, WORK_IN_ONE_CALL)),
      );
      if (outcome !== 'yielded' || schedule.work >= end) return outcome;
    }
  }

  /** Between steps, if the choices are the default ones and there is no network. */
  get canSkim(): boolean {
    return !this.turn.isInTurn && this.runtime.choices.areDefault && !this.network;
  }

  /** Whether the last `skim` applied anything that the observer watches, and its filter let through. */
  get hasOverlooked(): boolean {
    return this.runtime.hasOverlooked;
  }

  /** Like `run`, but as fast as with no observer, since it tells the observer nothing. It may yield early. */
  skim(untilStep: number, work: number): LoopExit {
    this.runtime.hasOverlooked = false;
    const advance = (this.skimming ??= this.link('skimming'));
    return this.runtime.stepping(() => advance(untilStep, Math.min(work, WORK_IN_ONE_CALL)));
  }

  /** Whether no rule is applicable anywhere, and nothing is in transit. */
  isHalted(): boolean {
    return !this.network?.packetCount && this.isAtRest();
  }

  /** Whether the next step is a delivery. */
  isDeliveryNext(): boolean {
    return Boolean(this.network?.packetCount) && this.isAtRest();
  }

  /** Between steps: a cell with an applicable rule, which keeps all packets from arriving. The first in cell order. */
  busyCell(): number | undefined {
    const { awake, size } = this.runtime.schedule;
    return awake
      .slice(0, size)
      .sort()
      .find((cell) => this.canMove(cell));
  }

  /** The cells that the last step moved, crashed or brought mail to, until the next step is tried. */
  changedCells(): number[] | undefined {
    const { awake, size, position, appliedInStep } = this.runtime.schedule;
    const isUntried = size > 0 && position === 0 && appliedInStep === 0 && !this.turn.isInTurn;
    if (!isUntried) return undefined;
    // `Array.from` of a typed array takes longer than a small step does.
    const cells = new Array<number>(size);
    for (let at = 0; at < size; at++) cells[at] = awake[at];
    for (const { cell } of this.network?.lastCrashes ?? []) cells.push(cell);
    return cells;
  }

  observe(observer?: Observer): void {
    this.turn.observe(observer);
  }

  stateOf(cell: number): string {
    return this.blockOf(cell).state;
  }

  ruleSetOf(cell: number): PRuleSet {
    return this.blockOf(cell).ruleSet;
  }

  /** The state that the cell enters at the end of this step, if it has applied something. */
  targetStateOf(cell: number): string | undefined {
    const { schedule, program } = this.runtime;
    const { cursor } = this.turn;
    const target = cursor?.cell === cell ? cursor.target : schedule.targets[schedule.placeAmongMoved(cell)];
    return program.blocks[target]?.state;
  }

  /** Whether it has applied anything in the step under way. */
  hasMoved(cell: number): boolean {
    return this.targetStateOf(cell) !== undefined;
  }

  /** In the order of their first drop. */
  drops(): Drops[] {
    const { traffic, program } = this.runtime;
    return [...traffic.drops.values()]
      .sort((a, b) => a.step - b.step || a.cell - b.cell || a.rule - b.rule)
      .map((drops) => ({ ...drops, rule: program.rules[drops.rule].rule }));
  }

  /** Sums over the subscripts that are `undefined`, which a term must not have. */
  count(
    cell: number,
    name: string,
    subscripts: readonly (number | undefined)[] = [],
    parts?: readonly Value[],
  ): number {
    const { program, store } = this.runtime;
    const kind = program.findObject(name, subscripts.length, parts?.length);
    if (!kind) return 0;
    if (kind.partCount === 0) return store.total(cell, kind, subscripts);
    return store.count(cell, kind, store.keyFor(kind, subscripts as readonly number[], parts));
  }

  /** By name, then by subscript in cell order, then by parts. */
  contentsOf(cell: number): Copies[] {
    const { program, store } = this.runtime;
    const contents: Copies[] = [];
    for (const kind of program.objects)
      store.forEach(cell, kind, (key, count) => contents.push(store.copiesOf(kind, key, count)));
    return contents;
  }

  view(cell: number): CellView {
    const { program, store } = this.runtime;
    const objects: Held[] = [];
    for (const kind of program.objects)
      store.forEach(cell, kind, (key, count) => objects.push(store.heldOf(kind, key, count)));
    // Only subscripts can be out of order, where the cell order is not the natural one.
    if (objects.some(({ subscripts }) => subscripts.length > 0)) objects.sort(compareHeld);
    return { id: this.module.structure.cells[cell], state: this.stateOf(cell), objects };
  }

  /** It must be read before the machine moves on. */
  listing(cell: number): CellListing {
    const { program, store } = this.runtime;
    if (!program.usesTerms) return this.view(cell);
    return { id: this.module.structure.cells[cell], state: this.stateOf(cell), objects: store.heldIn(cell) };
  }

  /** The copies that braces have worked on in the cell's turn, while that is under way. */
  workedOn(cell: number): WorkedCopy[] {
    return this.turn.cursor?.cell === cell ? this.termQueries.workedCopies() : [];
  }

  /** What has been produced, sent and dropped so far in this step. */
  inFlight(): Delivery[] {
    return this.runtime.deliveries(0);
  }

  /** The first `limit`, going by the cell's contents alone: not by its state, nor by a target state already fixed. */
  matches(cell: number, rule: Rule, limit = Infinity): (Match & { readonly times: number })[] {
    const interned = this.intern(cell, rule);
    if (!interned) return [];
    if (interned.usesTerms) return this.termQueries.matches(cell, interned, limit);
    return this.instances
      .applicable(cell, interned, limit)
      .map((instance) => ({ instance, times: this.instances.codeOf(interned).times(cell, instance) }));
  }

  /** For a rule without terms: how often the instance would be applied, going by the cell's contents alone, or 0. */
  timesApplicable(cell: number, rule: Rule, instance: Instance): number {
    const interned = this.intern(cell, rule);
    return interned && !interned.usesTerms ? this.instances.codeOf(interned).times(cell, instance) : 0;
  }

  /** Why a rule of the cell's rule set is not applicable to its contents; undefined if it is. */
  mismatch(cell: number, rule: Rule): Mismatch | undefined {
    const interned = this.intern(cell, rule);
    return interned && this.termQueries.mismatch(cell, interned);
  }

  /** Some of a rule's objects as they are in one application of an instance. One with braces gives its target. */
  objectsOf(cell: number, rule: Rule, match: Match, objects: readonly Occurrence[]): Copies[] {
    const interned = this.intern(cell, rule);
    return interned ? this.termQueries.objectsOf(cell, interned, match, objects) : [];
  }

  /** The instances that could go in place of the pending one. None if the order cannot matter. */
  otherMatches(): Match[] {
    return this.turn.alternatives();
  }

  /** For the cell whose first application is pending: it crashes and reaches these, or else it does not crash. */
  crash(reached?: readonly number[]): void {
    this.turn.crash(reached);
  }

  /** Makes one of the alternatives the pending instance. A rule with terms needs the `match` too. */
  choose(instance: Instance, match?: Omit<Match, 'instance'>): void {
    this.turn.choose({ ...match, instance });
  }

  setState(cell: number, state: string): void {
    editState(this.runtime, this.turn, cell, state);
    this.changed(cell);
  }

  setCount(
    cell: number,
    name: string,
    subscripts: readonly number[],
    count: number,
    parts?: readonly Value[],
  ): void {
    editCount(this.runtime, cell, { name, subscripts, count, parts });
    this.changed(cell);
  }

  /**
   * A cell's state and contents. Two machines of the same rule sets and cells give equal text for equal cells. Each
   * subscript c is read as `renumbering[c]`.
   */
  packCell(cell: number, renumbering?: Int32Array): string {
    const { store } = this.runtime;
    const packed = store.pack(cell);
    if (!renumbering) return packed;
    store.unpack(cell, packed, renumbering);
    const renumbered = store.pack(cell);
    store.unpack(cell, packed);
    return renumbered;
  }

  unpackCell(cell: number, packed: string): void {
    const { store, program, mail } = this.runtime;
    store.unpack(cell, packed);
    this.changed(cell);
    if (program.usesTerms && !this.turn.isInTurn && mail.size === 0) store.terms.collectIfDue();
  }

  /** Adds the contents of a packed cell. False if that takes a count past the limit. */
  addToCell(cell: number, packed: string): boolean {
    const fits = this.runtime.store.addPacked(cell, packed);
    this.changed(cell);
    return fits;
  }

  /** Between steps: puts every other cell to sleep, so that the next step is this cell's turn alone. */
  wakeOnly(cell: number): void {
    this.runtime.schedule.sleep();
    this.runtime.schedule.wake(cell);
  }

  save(): Snapshot {
    return withinMemory(() => takeSnapshot(this.runtime, this.turn));
  }

  restore(snapshot: Snapshot): void {
    this.revision++;
    withinMemory(() => restoreSnapshot(this.runtime, this.turn, snapshot));
  }

  private isAtRest(): boolean {
    const { awake, position, size, appliedInStep } = this.runtime.schedule;
    return appliedInStep === 0 && !awake.subarray(position, size).some((cell) => this.canMove(cell));
  }

  private canMove(cell: number): boolean {
    return this.blockOf(cell).rules.some((rule) =>
      rule.usesTerms
        ? this.termQueries.mayApply(cell, rule)
        : this.instances.applicable(cell, rule, 1).length > 0,
    );
  }

  private link(variant: LoopVariant): Advance {
    return stepCode(this.runtime.program, this.topology.cellCount, variant)(this.runtime, this.turn);
  }

  private blockOf(cell: number): Block {
    return this.runtime.program.blocks[this.runtime.store.blocks[cell]];
  }

  private intern(cell: number, rule: Rule): InternedRule | undefined {
    if (rule.kind !== 'p') return undefined;
    return this.runtime.program
      .findBlock(this.ruleSetOf(cell), rule.from)
      ?.rules.find((interned) => interned.rule === rule);
  }

  /** A cell that has not moved in this step gets to, with what it now has. */
  private changed(cell: number): void {
    const { schedule, choices } = this.runtime;
    this.revision++;
    schedule.closeGap();
    if (schedule.appliedInStep === 0) {
      this.turn.cursor = undefined;
      choices.forget();
    } else if (this.turn.cursor?.cell === cell) {
      this.turn.reconsider();
    }
    if (!this.isCrashed(cell)) schedule.wake(cell, this.turn.isInTurn ? schedule.position + 1 : 0);
  }
}
