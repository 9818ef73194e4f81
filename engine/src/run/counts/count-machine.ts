import type { CellView } from '../../model/configuration';
import { excessOfPairs, LIMITS } from '../../model/limits';
import { startOf } from '../../model/module';
import type { Module } from '../../model/module';
import { shapeOf } from '../../model/parts';
import type { MembraneRuleSet, NeuronRuleSet, Rule } from '../../model/rule';
import { Topology } from '../../model/topology';
import { UserError } from '../../model/user-error';
import { cellSource } from '../../notation/source';
import { compareNaturally } from '../../text/natural-order';
import { counted, grouped } from '../../text/words';
import type { Application, Copies, Delivery, Observer } from '../application';
import type { Chooser } from '../chooser';
import type { LoopExit } from '../code/step-code';
import { withinMemory } from '../memory';
import { RunError } from '../run-error';
import { sameCounts } from '../rule-choice';
import type { Counts, RuleChoice } from '../rule-choice';
import type { Verdict } from './verdict';

/** One application of a turn. */
export interface Move extends Pick<Application, 'times' | 'phase'> {
  readonly rule: Exclude<Rule, { kind: 'p' }>;
  /** Among its cell's rules. */
  readonly place: number;
}

/** An application of the step under way, and what it has made and sent. */
interface Posted {
  readonly application: Application;
  readonly deliveries: readonly Delivery[];
}

/** How far a cell's turn has got. The observer has been told of the move that is next. */
interface Cursor {
  readonly cell: number;
  readonly moves: readonly Move[];
  readonly done: number;
  /** As in `ChoicePoint`. */
  readonly made: number;
}

export interface CountSnapshot {
  readonly bytes: number;
  readonly memory: Float64Array;
  readonly step: number;
  readonly applications: number;
  readonly messages: number;
  readonly posted: readonly Posted[];
  readonly cursor?: Cursor;
}

/** A run of cells that choose among their rules, over plain counts. Its surface is that of `PMachine`. */
export abstract class CountMachine<Rules extends MembraneRuleSet | NeuronRuleSet> {
  readonly topology: Topology;
  readonly canSkim = false;
  readonly network = undefined;
  revision = 0;
  step = 0;
  applications = 0;
  messages = 0;
  work = 0;
  /** By cell, and then as in `names`. */
  protected readonly counts: Float64Array;
  /** In the order that they are shown. */
  protected readonly names: readonly string[];
  protected readonly placeOfName: ReadonlyMap<string, number>;
  /** Each holds one more number for each cell. */
  protected readonly columns: readonly Float64Array[];
  protected observer?: Observer;
  protected cursor?: Cursor;
  protected posted: Posted[] = [];
  /** The counts, and then the columns. */
  private readonly memory: Float64Array;
  private readonly rows: Float64Array[] = [];

  protected constructor(
    readonly module: Module,
    protected readonly ruleSet: Rules,
    protected readonly chooser: Chooser,
    columnCount: number,
  ) {
    this.topology = Topology.of(module.structure);
    this.names = ruleSet.objects.map(({ name }) => name).sort(compareNaturally);
    this.placeOfName = new Map(this.names.map((name, place) => [name, place]));
    const [{ cellCount }, width] = [this.topology, this.names.length];
    const excess = excessOfPairs(cellCount, width);
    if (excess) throw new UserError(`Module ${module.name} has ${excess}.`, module.source);
    this.memory = withinMemory(() => new Float64Array(cellCount * (width + columnCount)));
    this.counts = this.memory.subarray(0, cellCount * width);
    this.columns = Array.from({ length: columnCount }, (_, at) =>
      this.memory.subarray((width + at) * cellCount, (width + at + 1) * cellCount),
    );
    for (let cell = 0; cell < cellCount; cell++) {
      for (const { name, count } of startOf(module, cell).contents) {
        if ((this.counts[this.slotOf(cell, name)] += count) <= LIMITS.count) continue;
        const many = `more than ${grouped(LIMITS.count)} of ${name}`;
        throw new UserError(`Cell ${this.idOf(cell)} starts with ${many}, the limit.`, module.source);
      }
    }
  }

  get time(): number {
    return this.step;
  }

  /** Of what grows as it runs. */
  abstract get bytes(): number;

  get allBytes(): number {
    return this.bytes + this.memory.byteLength;
  }

  get pending(): Application | undefined {
    return this.cursor && this.describe(this.cursor);
  }

  run(untilStep = Infinity, work = Infinity): LoopExit {
    const end = this.work + work;
    while (this.step < untilStep) {
      const exit = this.takeTurns();
      if (exit) return exit;
      this.endStep();
      this.posted = [];
      if (++this.step < untilStep && this.work >= end) return 'yielded';
    }
    return 'reached';
  }

  isHalted(): boolean {
    if (this.cursor || this.posted.length > 0) return false;
    for (let cell = this.firstAwake(0); cell < this.topology.cellCount; cell = this.firstAwake(cell + 1))
      if (this.canMove(cell)) return false;
    return true;
  }

  isCrashed(): boolean {
    return false;
  }

  isDeliveryNext(): boolean {
    return false;
  }

  /** Any may have changed. */
  changedCells(): undefined {
    return undefined;
  }

  observe(observer?: Observer): void {
    this.observer = observer;
  }

  abstract stateOf(cell: number): string;

  ruleSetOf(): Rules {
    return this.ruleSet;
  }

  rulesOf(cell: number): Rules['rulesByCell'][number] {
    return this.ruleSet.rulesByCell[cell];
  }

  count(cell: number, name: string, subscripts: readonly unknown[] = [], parts?: readonly unknown[]): number {
    return this.isDeclared(name, subscripts, parts) ? this.counts[this.slotOf(cell, name)] : 0;
  }

  contentsOf(cell: number): (Copies & { readonly subscripts: [] })[] {
    const row = this.rowOf(cell);
    return this.names.flatMap((name, at) => (row[at] > 0 ? { name, subscripts: [], count: row[at] } : []));
  }

  view(cell: number): CellView {
    return {
      id: this.module.structure.cells[cell],
      state: this.stateOf(cell),
      objects: this.contentsOf(cell),
    };
  }

  listing(cell: number): CellView {
    return this.view(cell);
  }

  inFlight(): Delivery[] {
    return this.posted.flatMap(({ deliveries }) => deliveries);
  }

  /** Whether it has applied anything in the step under way. */
  hasMoved(cell: number): boolean {
    return this.posted.findLast(({ application }) => application.cell <= cell)?.application.cell === cell;
  }

  /** What the cell's turn does with each of its rules. It must not have applied anything in this step. */
  abstract verdicts(cell: number): Verdict[];

  /** At the start of a turn: the rules that would make it go another way, were they to go first. */
  otherRules(): Rule[] {
    const { cursor } = this;
    const choice = cursor?.done === 0 ? this.choiceOf(cursor.cell) : undefined;
    if (!cursor || !choice) return [];
    const chosen = choice.rules.map((_, place) => cursor.moves.find((it) => it.place === place)?.times ?? 0);
    return choice.rules.filter((_, place) => !sameCounts(choice.startingWith(place) ?? chosen, chosen));
  }

  /** Lets one of the `otherRules` go first. */
  prefer(rule: Rule): void {
    const { cursor } = this;
    const choice = cursor?.done === 0 ? this.choiceOf(cursor.cell) : undefined;
    const counts = choice?.startingWith(choice.rules.indexOf(rule));
    if (!cursor || !counts) throw new RangeError('That rule is not one of the alternatives.');
    this.cursor = { ...cursor, moves: this.movesFor(cursor.cell, counts) };
  }

  setCount(
    cell: number,
    name: string,
    subscripts: readonly number[],
    count: number,
    parts?: readonly unknown[],
  ): void {
    if (!this.isDeclared(name, subscripts, parts))
      throw new UserError(
        `There is no object '${shapeOf({ name, parts })}' with ${counted(subscripts.length, 'subscript')}.`,
      );
    if (!Number.isSafeInteger(count) || count < 0)
      throw new UserError(`A count is a whole number from 0 to ${grouped(LIMITS.count)}.`);
    const isMoving = this.cursor?.cell === cell && this.cursor.done > 0;
    const refusal = isMoving
      ? 'is in the middle of its turn, and has chosen its rules'
      : this.refusalOf(cell, count);
    if (refusal) throw new UserError(`Cell ${this.idOf(cell)} ${refusal}.`);
    this.counts[this.slotOf(cell, name)] = count;
    this.changed(cell);
  }

  /** All that a configuration has of a cell. Equal cells give equal text. */
  abstract packCell(cell: number): string;

  /** Between steps. */
  abstract unpackCell(cell: number, packed: string): void;

  save(): CountSnapshot {
    const { step, applications, messages, cursor } = this;
    const memory = withinMemory(() => this.memory.slice());
    const bytes = memory.byteLength + 200 * (1 + this.posted.length);
    return { bytes, memory, step, applications, messages, cursor, posted: [...this.posted] };
  }

  restore(snapshot: CountSnapshot): void {
    this.revision++;
    this.memory.set(snapshot.memory);
    this.posted = [...snapshot.posted];
    ({ step: this.step, applications: this.applications, messages: this.messages } = snapshot);
    this.cursor = snapshot.cursor;
  }

  protected abstract canMove(cell: number): boolean;
  /** Undefined if the cell has no rule to choose. */
  protected abstract choiceOf(cell: number): RuleChoice | undefined;
  protected abstract movesFor(cell: number, counts: Counts): Move[];
  /** Takes the objects, and gives what is to arrive. */
  protected abstract apply(cell: number, move: Move): Delivery[];
  protected abstract endStep(): void;
  /** Why the cell cannot be given this count from outside. */
  protected abstract refusalOf(cell: number, count: number): string | undefined;

  /** The first cell from this one on that may have something to do. */
  protected firstAwake(cell: number): number {
    return cell;
  }

  protected movesOf(cell: number): Move[] {
    const choice = this.choiceOf(cell);
    return choice ? this.movesFor(cell, this.choose(cell, choice)) : [];
  }

  /** The same, but after `prefer`. */
  protected comingMoves(cell: number): readonly Move[] {
    return this.cursor?.cell === cell ? this.cursor.moves : this.movesOf(cell);
  }

  private choose(cell: number, choice: RuleChoice): Counts {
    const { chooser, step } = this;
    const chosen =
      chooser.counts && choice.isOpen ? chooser.counts({ step: step + 1, cell }, choice) : undefined;
    return chosen ?? choice.byDefault;
  }

  /** Goes through the rest of the step an application at a time. Undefined if the step is then ready to end. */
  protected takeTurns(): 'halted' | 'stopped' | undefined {
    let cursor = this.cursor ?? this.turnFrom((this.posted.at(-1)?.application.cell ?? -1) + 1);
    while (cursor) {
      const { cell, moves, done } = cursor;
      const application = this.describe(cursor);
      const observer = this.observerOf(application);
      const isTold = cursor === this.cursor;
      this.cursor = cursor;
      if (!isTold && observer?.before?.(application)) return 'stopped';
      const deliveries = this.apply(cell, moves[done]);
      this.posted.push({ application, deliveries });
      this.work += 1 + deliveries.length;
      // Whether a spike arrives is known only when its receiver has had its turn.
      observer?.after?.(application, this.ruleSet.kind === 'neurons' ? [] : deliveries);
      cursor = done + 1 < moves.length ? { ...this.cursor, done: done + 1 } : this.turnFrom(cell + 1);
    }
    this.cursor = undefined;
    return this.posted.length === 0 ? 'halted' : undefined;
  }

  /** Asks how many copies each receiver gets, for the application under way. */
  protected split(rule: Rule, receivers: Int32Array, copies: number): readonly number[] {
    if (receivers.length === 1) return [copies];
    const cursor = this.cursor as Cursor;
    const { cell, made } = cursor;
    const shares = this.chooser.split({ step: this.step + 1, cell, rule, made }, receivers, copies);
    this.cursor = { ...cursor, made: made + shares.filter((share) => share > 0).length };
    return shares;
  }

  protected observerOf({ cell, rule }: Application): Observer | undefined {
    const { observer } = this;
    return (observer?.cells?.has(cell) ?? true) && (observer?.watches?.(rule) ?? true) ? observer : undefined;
  }

  /** A cell that has not moved in this step gets to, with what it now has. */
  protected changed(cell: number): void {
    this.revision++;
    if (this.posted.length === 0 || this.cursor?.cell === cell) this.cursor = undefined;
  }

  protected rowOf(cell: number): Float64Array {
    const width = this.names.length;
    return (this.rows[cell] ??= this.counts.subarray(cell * width, (cell + 1) * width));
  }

  protected slotOf(cell: number, name: string): number {
    return cell * this.names.length + (this.placeOfName.get(name) as number);
  }

  protected overflow({ from, to, rule, name }: Pick<Delivery, 'from' | 'to' | 'rule' | 'name'>): never {
    const where = to === from ? '' : ` in cell ${this.idOf(to)}`;
    this.fail(
      from,
      rule,
      `takes the count of ${name}${where} past ${grouped(LIMITS.count)} (2^53 − 1), the limit`,
    );
  }

  protected fail(cell: number, rule: Rule, cause: string): never {
    throw new RunError(this.step + 1, this.module.structure.cells[cell], rule, cause);
  }

  protected idOf(cell: number): string {
    return cellSource(this.module.structure.cells[cell]);
  }

  private isDeclared(name: string, subscripts: readonly unknown[], parts: readonly unknown[] = []): boolean {
    return subscripts.length + parts.length === 0 && this.placeOfName.has(name);
  }

  private turnFrom(first: number): Cursor | undefined {
    for (
      let cell = this.firstAwake(first);
      cell < this.topology.cellCount;
      cell = this.firstAwake(cell + 1)
    ) {
      this.work++;
      const moves = this.movesOf(cell);
      if (moves.length > 0) return { cell, moves, done: 0, made: 0 };
    }
    return undefined;
  }

  private describe({ cell, moves, done }: Cursor): Application {
    const { rule, times, phase } = moves[done];
    const [step, index] = [this.step + 1, this.posted.length];
    // A spread here would slow a search.
    return phase
      ? { step, index, cell, rule, instance: [], times, phase }
      : { step, index, cell, rule, instance: [], times };
  }
}
