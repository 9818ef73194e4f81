import { LIMITS } from '../../model/limits';
import { ownCellCount } from '../../model/membranes';
import type { Module } from '../../model/module';
import type { TrainReading } from '../../model/neurons';
import { WholeSteps } from '../counts/whole-steps';
import type { WholeStep } from '../counts/whole-steps';
import { OutOfBudget } from '../runs/budget';
import type { BudgetMeter } from '../runs/budget';
import { Configurations } from './configurations';
import { costOf, WORK } from './cost';
import { FAILED_CELL } from './local-cache';
import type { LocalCache } from './local-cache';
import { Locals } from './locals';
import { codeOf, pack } from './packing';
import type { MemoryAccount } from './rows';
import type { Scribe, Space } from './space';
import type { Prospect, Steps, SuccessorVisitor } from './successors';

/** The machine takes a step in about the time in which the tables give this many cells their moves. */
const WORK_OF_A_STEP = 100;

/** The space of membranes or neurons, whose machine takes each whole step. */
export class WholeSpace implements Space, Steps {
  readonly locals: Locals;
  readonly configurations: Configurations;
  readonly steps = this;
  private readonly whole: WholeSteps;
  private readonly row: Int32Array;
  /** The prepared configuration, and the step from it that is being visited. */
  private cells: readonly string[] = [];
  private taken?: WholeStep;

  /** `readings` are those of the outputs' trains that it must remember. */
  constructor(
    module: Module,
    readings: readonly TrainReading[],
    cache: LocalCache,
    private readonly meter: BudgetMeter,
    account: MemoryAccount,
  ) {
    this.whole = new WholeSteps(module, readings);
    this.locals = new Locals(module, this.whole, cache, account);
    const shape = { cellCount: ownCellCount(module), crashes: 0, delays: undefined };
    this.configurations = new Configurations(this.locals, shape, account);
    this.row = new Int32Array(module.structure.cells.length);
  }

  prepare(words: Int32Array, start: number): Prospect {
    const { packing } = this.configurations.tables;
    this.cells = this.locals.byCode.map((locals, cell) => locals[codeOf(packing, words, start, cell)].packed);
    if (this.cells[0] === FAILED_CELL) return 'failed';
    return this.whole.halts(this.cells) ? 'halts' : 'moves';
  }

  forEach(visitor: SuccessorVisitor): boolean {
    const { locals, cells, row } = this;
    const codes = new Int32Array(cells.length);
    let choices = 0;
    for (this.taken of this.whole.from(cells)) {
      if (++choices > LIMITS.choices) throw new OutOfBudget('choices');
      this.meter.spend(WORK_OF_A_STEP + cells.length);
      if (!this.taken) continue;
      const { after = cells.with(0, FAILED_CELL), rules, messages } = this.taken;
      for (const rule of rules) locals.fired.add(rule);
      after.forEach((packed, cell) => (codes[cell] = locals.codeOf(locals.intern(cell, packed))));
      locals.requireRoom();
      pack(this.configurations.tables.packing, codes, row, 0);
      if (visitor.visit(row, costOf(WORK, messages))) return false;
    }
    return true;
  }

  newScribe(): Scribe {
    return { steps: this, linesOf: (step) => this.taken?.choices().map((line) => ({ ...line, step })) ?? [] };
  }
}
