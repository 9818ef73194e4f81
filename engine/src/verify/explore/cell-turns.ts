import type { CellContents } from '../../expressions/claims';
import type { Decision, Module } from '../../model/module';
import type { Rule } from '../../model/rule';
import { NOBODY, objectKey } from '../../run/application';
import type { Application, Copies, Delivery } from '../../run/application';
import type { ChoicePoint, Chooser } from '../../run/chooser';
import { PMachine } from '../../run/p-machine';
import { RunError } from '../../run/run-error';
import { limitOf, OutOfBudget } from '../runs/budget';
import { Recorder } from '../runs/recorder';
import { EveryChoice } from './every-choice';
import { FAILED_CELL } from './local-cache';
import { Replaying } from './replaying';

/** One way that a cell's turn can go. Cells' states and contents are packed, as `Machine.packCell` gives them. */
export interface TurnOutcome {
  /** The cell after the step, were it to get no mail. */
  readonly after: string;
  /** What each receiver gets, as that cell with nothing else in it. */
  readonly mail: readonly { readonly to: number; readonly packed: string }[];
  readonly messages: number;
  /** Only so many cells may have such an outcome in one step. */
  readonly isRationed?: boolean;
  readonly rules: readonly Rule[];
  /** The choices that lead to it. */
  readonly answers: readonly number[];
}

interface Applied {
  readonly application: Application;
  readonly deliveries: readonly Delivery[];
  /** For each delivery: who gets what. */
  keys?: string[];
}

/** On the generous side. A term is also packed, and read again, before the turn's records are collected. */
const [APPLICATION_BYTES, DELIVERY_BYTES, TERM_BYTES] = [300, 200, 1500];

/** Asks the real machine what one cell does, so that the search knows nothing of how rules work. */
export class CellTurns {
  private readonly choices = new EveryChoice({
    applications: () => this.applied.length,
    cell: (at) => this.cellSoFar(at),
    mail: () => this.mailSoFar(),
    worked: (cell) => this.machine.workedOn(cell),
  });
  private chooser: Chooser = this.choices;
  private readonly ruleNumbers = new Map<Rule, number>();
  private readonly emptyCells: string[] = [];
  /** By cell: whether the machine holds nothing there. */
  private readonly isEmpty: Uint8Array;
  /** Of the turn just taken: its applications, and its messages by receiver. */
  protected applied: Applied[] = [];
  protected readonly sent = new Map<number, number>();
  private appliedBytes = 0;
  private machine: PMachine;
  private cellsAtStart: readonly string[];

  constructor(
    public module: Module,
    private readonly maxBytes = Infinity,
  ) {
    const { cells } = module.structure;
    this.isEmpty = new Uint8Array(cells.length);
    this.machine = this.newMachine();
    this.cellsAtStart = cells.map((_, cell) => this.machine.packCell(cell));
  }

  /** Each cell at step 0. */
  get start(): readonly string[] {
    return this.cellsAtStart;
  }

  get machineBytes(): number {
    return this.machine.bytes;
  }

  /** For another start of the same cells and rules, whose matching then need not be planned again. */
  startAs(module: Module): void {
    const machine = new PMachine(module, { maxBytes: this.maxBytes });
    this.module = module;
    this.cellsAtStart = module.structure.cells.map((_, cell) => machine.packCell(cell));
    this.choices.reset();
  }

  /** What it holds while it goes through one cell's turns. */
  get bytes(): number {
    return this.choices.bytes;
  }

  /** The turn under every choice, with repeats: undefined if no rule is applicable, or it is known to be a repeat. */
  *all(cell: number, packed: string): Generator<TurnOutcome | undefined> {
    this.choices.reset();
    do yield this.takeTurn(cell, packed);
    while (this.choices.advance());
  }

  /** A turn's answers as a `pick step` line has them. Few turns are ever written, so it is taken again for this. */
  decisionsOf(cell: number, packed: string, answers: readonly number[]): readonly Decision[] {
    if (answers.length === 0) return [];
    const recorder = (this.chooser = new Recorder(new Replaying(answers), this.module.structure.cells));
    this.takeTurn(cell, packed);
    this.chooser = this.choices;
    return recorder.take().at(0)?.decisions ?? [];
  }

  read(cell: number, packed: string): CellContents {
    const machine = this.load(cell, packed);
    return { state: machine.stateOf(cell), contents: machine.contentsOf(cell) };
  }

  add(cell: number, packed: string, parcel: string): string {
    const machine = this.load(cell, packed);
    return machine.addToCell(cell, parcel) ? machine.packCell(cell) : FAILED_CELL;
  }

  /** With each subscript moved to where the permutation takes it. */
  renumber(cell: number, packed: string, permutation: Int32Array): string {
    return this.load(cell, packed).packCell(cell, permutation);
  }

  /** These objects as a parcel for the cell. Its text is the same for any cell, in any state. */
  protected parcelOf(cell: number, objects: readonly Copies[]): string {
    const { machine } = this;
    this.empty(cell);
    this.isEmpty[cell] = 0;
    for (const { name, subscripts, parts, count } of objects)
      machine.setCount(cell, name, subscripts, machine.count(cell, name, subscripts, parts) + count, parts);
    return machine.packCell(cell).replace(/^\d+/, '0');
  }

  private load(cell: number, packed: string): PMachine {
    this.isEmpty[cell] = 0;
    this.machine.unpackCell(cell, packed);
    return this.machine;
  }

  private takeTurn(cell: number, packed: string): TurnOutcome | undefined {
    for (const neighbor of this.machine.topology.neighbors(cell, 'both')) this.empty(neighbor);
    const machine = this.load(cell, packed);
    machine.wakeOnly(cell);
    [this.applied, this.appliedBytes] = [[], 0];
    this.sent.clear();
    let hasFailed = false;
    try {
      machine.run(machine.step + 1);
      if (this.applied.length === 0) return undefined;
    } catch (error) {
      this.machine = this.newMachine();
      const limit = limitOf(error);
      if (limit) throw new OutOfBudget(limit);
      if (!(error instanceof RunError)) throw error;
      hasFailed = true;
    }
    const rules = this.applied.map(({ application }) => application.rule);
    const { answers, isRepeat } = this.choices;
    if (hasFailed)
      return isRepeat ? undefined : { after: FAILED_CELL, mail: [], messages: 0, rules, answers };
    const receivers: number[] = [];
    for (const { deliveries } of this.applied) {
      for (const { to } of deliveries) {
        if (to === NOBODY || !this.isEmpty[to]) continue;
        this.isEmpty[to] = 0;
        receivers.push(to);
      }
    }
    if (isRepeat) return undefined;
    const mail = receivers.sort((a, b) => a - b).map((to) => ({ to, packed: machine.packCell(to) }));
    let messages = 0;
    for (const count of this.sent.values()) messages += count;
    return { after: machine.packCell(cell), mail, messages, rules, answers };
  }

  private empty(cell: number): void {
    if (this.isEmpty[cell]) return;
    const machine = this.load(cell, this.emptyCells[cell] ?? this.cellsAtStart[cell]);
    this.isEmpty[cell] = 1;
    if (cell in this.emptyCells) return;
    for (const { name, subscripts, parts } of machine.contentsOf(cell))
      machine.setCount(cell, name, subscripts, 0, parts);
    this.emptyCells[cell] = machine.packCell(cell);
  }

  private newMachine(): PMachine {
    const chooser: Chooser = {
      instance: (...question) => this.chooser.instance(...question),
      repeats: (...question) => this.chooser.repeats?.(...question) ?? 1,
      receiver: (...question) => this.chooser.receiver(...question),
      split: (...question) => this.chooser.split(...question),
    };
    const alone = { ...this.module, delays: undefined, crashes: undefined };
    const machine = new PMachine(alone, { chooser, maxBytes: this.maxBytes });
    this.isEmpty.fill(0);
    machine.observe({
      sent: (to, messages) => void this.sent.set(to, messages + (this.sent.get(to) ?? 0)),
      after: (application, deliveries) => {
        this.applied.push({ application, deliveries });
        this.appliedBytes += APPLICATION_BYTES;
        for (const { parts } of deliveries) this.appliedBytes += parts ? TERM_BYTES : DELIVERY_BYTES;
        // The records of the turn before may not have been collected yet.
        if (2 * this.appliedBytes > this.maxBytes) throw new OutOfBudget('memory');
      },
    });
    return machine;
  }

  private cellSoFar({ cell, rule }: ChoicePoint): string {
    const { machine } = this;
    return `${this.numberOf(rule)} ${machine.targetStateOf(cell)} ${machine.packCell(cell)}`;
  }

  private numberOf(rule: Rule): number {
    const { ruleNumbers } = this;
    if (!ruleNumbers.has(rule)) ruleNumbers.set(rule, ruleNumbers.size);
    return ruleNumbers.get(rule) as number;
  }

  /** With delays, it also matters which rule has sent an object. */
  private mailSoFar(): string {
    const keyOf = (it: Delivery): string =>
      `${it.to} ${objectKey(it)} ${this.module.delays ? this.numberOf(it.rule) : ''}`;
    const counts = new Map<string | number, number>(this.sent);
    for (const applied of this.applied) {
      const keys = (applied.keys ??= applied.deliveries.map(keyOf));
      applied.deliveries.forEach(({ count }, at) =>
        counts.set(keys[at], count + (counts.get(keys[at]) ?? 0)),
      );
    }
    return Array.from(counts, ([key, count]) => `${key}^${count}`)
      .sort()
      .join();
  }
}
