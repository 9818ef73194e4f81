import type { CellContents } from '../../expressions/claims';
import type { Module, ScriptedChoices } from '../../model/module';
import { SPIKE } from '../../model/neurons';
import type { TrainReading } from '../../model/neurons';
import type { Rule } from '../../model/rule';
import type { Chooser } from '../../run/chooser';
import { machineOf } from '../../run/machine';
import type { Machine, Snapshot } from '../../run/machine';
import { RunError } from '../../run/run-error';
import { Recorder } from '../runs/recorder';
import { EveryAnswer } from './every-answer';
import { NO_SPIKES, recalled, remembered } from './train-memory';
import type { TrainMemory } from './train-memory';

/** One way that a step can go. */
export interface WholeStep {
  /** The packed cells. Undefined if the step ends with an error. */
  readonly after: readonly string[] | undefined;
  readonly rules: readonly Rule[];
  readonly messages: number;
  /** Those that differ from the defaults. It must be called before the next step is asked for. */
  choices(): Omit<ScriptedChoices, 'step'>[];
}

/**
 * The steps of membranes and neurons, for a search. They cannot be put together from the cells' own turns, since where
 * mail ends up depends on what other cells choose. So the real machine takes each whole step.
 */
export class WholeSteps {
  /** By cell. A packed cell is the machine's text, and then what is remembered for each of its readings. */
  readonly start: readonly string[];
  private readonly answers = new EveryAnswer();
  private readonly machine: Exclude<Machine, { kind: 'p' }>;
  private readonly first: Snapshot;
  private readonly readingsByCell: readonly TrainReading[][];
  private rules: Rule[] = [];

  /** Only the given readings are remembered, since any may make a finite search endless. */
  constructor(
    private readonly module: Module,
    readings: readonly TrainReading[] = [],
  ) {
    this.machine = this.machineWith(this.answers.chooser);
    this.machine.observe({ after: ({ rule }) => void this.rules.push(rule) });
    this.first = this.machine.save();
    this.readingsByCell = module.structure.cells.map((_, cell) => readings.filter((it) => it.cell === cell));
    this.start = this.readingsByCell.map((own, cell) =>
      this.pack(
        cell,
        own.map(() => NO_SPIKES),
      ),
    );
  }

  read(cell: number, packed: string): CellContents {
    const { machine } = this;
    machine.unpackCell(cell, ownPart(packed));
    const read = (reading: TrainReading): number | undefined => {
      const at = this.readingsByCell[cell].findIndex(
        (it) => it.kind === reading.kind && fromOf(it) === fromOf(reading),
      );
      return recalled(reading, memoriesIn(packed)[at]);
    };
    return { state: machine.stateOf(cell), contents: machine.contentsOf(cell), read };
  }

  halts(cells: readonly string[]): boolean {
    return this.load(this.machine, cells).isHalted();
  }

  /** For a configuration that does not halt. It gives `undefined` now and then, so that the budget can end it. */
  *from(cells: readonly string[]): Generator<WholeStep | undefined> {
    const { machine } = this;
    const before = this.load(machine, cells).save();
    const choices = (): ScriptedChoices[] => {
      const recorder = new Recorder(this.answers.chooser, this.module.structure.cells);
      this.takeStep(this.load(this.machineWith(recorder), cells));
      return recorder.take();
    };
    for (const isNew of this.answers.ways()) {
      if (!isNew) {
        yield undefined;
        continue;
      }
      machine.restore(before);
      this.rules = [];
      const after = this.takeStep(machine)
        ? cells.map((packed, cell) => this.packAfter(cell, packed))
        : undefined;
      yield { after, rules: this.rules, messages: machine.messages, choices };
    }
  }

  private machineWith(chooser: Chooser): WholeSteps['machine'] {
    const machine = machineOf(this.module, { chooser });
    if (machine.kind === 'p') throw new Error('A P module is searched cell by cell.');
    return machine;
  }

  private load(machine: WholeSteps['machine'], cells: readonly string[]): WholeSteps['machine'] {
    machine.restore(this.first);
    cells.forEach((packed, cell) => machine.unpackCell(cell, ownPart(packed)));
    return machine;
  }

  /** False if it ends with an error. */
  private takeStep(machine: Machine): boolean {
    this.answers.rewind();
    try {
      machine.run(1);
      return true;
    } catch (error) {
      if (error instanceof RunError) return false;
      throw error;
    }
  }

  private packAfter(cell: number, before: string): string {
    if (this.readingsByCell[cell].length === 0) return this.machine.packCell(cell);
    const spikes = this.machine.count(cell, SPIKE.name);
    const memories = this.readingsByCell[cell].map((it, at) =>
      remembered(it, memoriesIn(before)[at], spikes),
    );
    return this.pack(cell, memories);
  }

  private pack(cell: number, memories: readonly TrainMemory[]): string {
    return [this.machine.packCell(cell), ...memories].join(' ');
  }
}

const fromOf = (reading: TrainReading): number => (reading.kind === 'binary' ? reading.from : 0);

const ownPart = (packed: string): string =>
  packed.includes(' ') ? packed.slice(0, packed.indexOf(' ')) : packed;

function memoriesIn(packed: string): TrainMemory[] {
  const memories = packed.split(' ').slice(1);
  return memories.map((text) => text.split(',')).map(([value, clock]) => [Number(value), Number(clock)]);
}
