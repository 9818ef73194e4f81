import { Run } from '#engine/driver/run';
import type { Ending } from '#engine/driver/run';
import { sourceOf } from '#engine/driver/watch';
import { expressionSource } from '#engine/expressions/source';
import type { History } from '#engine/history/history';
import type { Loop } from '#engine/model/module';
import type { SourceSpan } from '#engine/model/source';
import type { StalePick } from '#engine/run/choices/scripted';

/** How far a run is known to go. */
export interface KnownLength {
  readonly lastStep: number;
  /** `limit`: it has not halted, and was run no further. */
  readonly outcome: 'running' | 'halted' | 'limit' | 'failed';
  /** Why the step after the last cannot be taken. */
  readonly failure?: { readonly message: string; readonly source?: SourceSpan };
}

/** A property that fails or cannot be evaluated, or else a `possibly` that the run meets. */
export interface Violation {
  /** It also tells of the others that fail in that step. */
  readonly message: string;
  readonly step: number;
  /** The IDs of the cells that the message is about. */
  readonly cells: readonly string[];
  /** The names in the property, so that those of its objects that are arrows can be drawn. */
  readonly names?: readonly string[];
  readonly source?: SourceSpan;
  /** It is such a `possibly`. */
  readonly isWitness?: true;
}

/** The messages that had no receiver, with the step and the cell ID of the first. */
export interface DropSummary {
  readonly count: number;
  readonly step: number;
  readonly cell: string;
}

/** What is known of a run so far. */
export interface KnownRun {
  readonly extent: KnownLength;
  /** With delays: at the last step. */
  readonly time?: number;
  readonly ending?: Ending;
  readonly violation?: Violation;
  readonly loop?: Loop;
  /** Names a cell that keeps the packets from arriving, where the run has been left. */
  readonly restless?: string;
  readonly drops?: DropSummary;
  readonly stalePicks?: readonly StalePick[];
}

/** A run that does not end is followed for this many steps or this much work, until more is asked for. */
const FIRST_GOAL = { steps: 100_000, work: 500_000_000 };

/** Runs ahead of what is shown, a slice at a time, to find the end and leave checkpoints on the way. */
export class RunAhead {
  known: KnownRun = { extent: { lastStep: 0, outcome: 'running' } };
  private readonly run: Run;
  private goal = FIRST_GOAL;
  private askedFor = 0;

  /** Nothing else may move `history`. */
  constructor(history: History, maxSteps?: number) {
    this.run = new Run(history, { maxSteps });
  }

  /** Makes sure that the run is followed up to this step, however long that takes, and past its ending. */
  extendTo(step: number): void {
    const { extent } = this.known;
    if (step <= extent.lastStep) return;
    this.askedFor = step;
    this.goal = { steps: this.run.loop ? step : Math.max(step, this.goal.steps), work: Infinity };
    if (extent.outcome === 'limit') this.known = { ...this.known, extent: { ...extent, outcome: 'running' } };
  }

  /** Goes on for about `work` cell turns. */
  proceed(work: number): void {
    const { run, goal } = this;
    const hasMore = (): boolean => {
      if (run.ending && run.machine.step < this.askedFor) run.runOn();
      return !run.ending && run.machine.step < goal.steps && run.work < goal.work;
    };
    for (const end = run.work + work; hasMore() && run.work < end;) run.proceed(goal.steps, end - run.work);
    const extent = extentOf(run, hasMore());
    const { ending, loop, stalePicks } = run;
    const restless = extent.outcome === 'limit' ? run.restless?.message : undefined;
    const time = run.machine.module.delays && run.machine.network?.time;
    this.known = {
      extent,
      time,
      restless,
      ending,
      loop,
      stalePicks,
      violation: violationOf(run),
      drops: dropsOf(run),
    };
  }
}

function extentOf(run: Run, isRunning: boolean): KnownLength {
  const [{ error }, lastStep] = [run, run.machine.step];
  if (error)
    return { lastStep, outcome: 'failed', failure: { message: error.message, source: error.source } };
  return { lastStep, outcome: isRunning ? 'running' : run.isHalted ? 'halted' : 'limit' };
}

function violationOf({ failures, met, machine }: Run): Violation | undefined {
  const findings = failures.length > 0 ? failures : met.slice(0, 1);
  const [first] = findings;
  if (!first?.property) return undefined;
  return {
    message: findings.map(({ message }) => message).join('\n'),
    step: first.step,
    cells: first.cells.map((cell) => machine.topology.structure.cells[cell]),
    names: expressionSource(first.property.expression).match(/\p{L}[\p{L}\p{N}']*/gu) ?? [],
    source: sourceOf(first),
    isWitness: first.kind === 'is met' || undefined,
  };
}

function dropsOf({ machine }: Run): DropSummary | undefined {
  const first = machine.drops().at(0);
  return (
    first && { count: machine.dropped, step: first.step, cell: machine.topology.structure.cells[first.cell] }
  );
}
