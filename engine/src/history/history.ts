import type { Module } from '../model/module';
import type { Application, Observer } from '../run/application';
import { scriptOf } from '../run/choices/scripted';
import type { ScriptedChooser } from '../run/choices/scripted';
import { machineOf } from '../run/machine';
import type { LoopExit, Machine } from '../run/machine';
import type { PMachine } from '../run/p-machine';
import { RunError } from '../run/run-error';
import { Checkpoints } from './checkpoints';
import type { Checkpoint, CheckpointOptions } from './checkpoints';
import { applyChange, isBetweenSteps } from './edit';
import type { Change, Edit } from './edit';
import { compareMoments, momentBefore } from './moment';
import type { Moment } from './moment';

export interface HistoryOptions extends CheckpointOptions {
  readonly seed?: number;
  /** Those of another history of the same module and seed. */
  readonly edits?: readonly Edit[];
}

/** What the forks of one history have in common. */
interface Timeline {
  readonly checkpoints: Checkpoints;
  /** In the order of the run. */
  edits: readonly Edit[];
  failure?: RunError;
}

/** After a skim has had to be undone, skimming pauses for this many times the work that was lost. */
const OBSERVED_WORK_FOR_EACH_WORK_LOST = 4;
const STOP_AT_ONCE: Observer = { before: () => true };

/**
 * A run that can be visited in any order. It goes backward by restoring a checkpoint and replaying from there,
 * which gives the same run because choices depend on nothing but the seed and the place. After a `RunError` it
 * stands at the start of the step that failed.
 */
export class History {
  /** To read. Only the history may move or change it. */
  readonly machine: Machine;
  /** Forks share it, since each may pass over steps that another has taken. */
  readonly script?: ScriptedChooser;
  private readonly timeline: Timeline;
  /** The edits that the machine has been following, and how many of them it has passed. */
  private followed: readonly Edit[] = [];
  private editsMade = 0;
  /** Added to the machine's work, it gives the work from step 0. */
  private workOffset = 0;
  private checkpointDue = 0;
  private observer?: Observer;
  private start?: { readonly edits: readonly Edit[]; readonly machine: Machine };
  /** The machine's work up to which it does not skim for an observer. */
  private skimsAgainAt = 0;

  constructor(
    module: Module,
    private readonly options: HistoryOptions = {},
    original?: History,
  ) {
    this.script = original?.script ?? scriptOf(module, options.seed);
    this.machine = machineOf(module, { seed: options.seed, chooser: this.script });
    this.timeline = original?.timeline ?? {
      checkpoints: new Checkpoints(this.machine.save(), options),
      edits: options.edits ?? [],
    };
    this.resumeFrom(this.timeline.checkpoints.latest(0));
  }

  get moment(): Moment {
    return { step: this.machine.step, index: this.machine.pending?.index ?? 0 };
  }

  /** A new list after each edit. */
  get edits(): readonly Edit[] {
    return this.timeline.edits;
  }

  /** The error that the run ends with, once any of the forks has come to it. */
  get failure(): RunError | undefined {
    return this.timeline.failure;
  }

  get checkpointBytes(): number {
    return this.timeline.checkpoints.bytes;
  }

  /** The configuration at step 0, as edited. To read. */
  get first(): Machine {
    const { edits } = this;
    if (this.start?.edits !== edits) {
      this.start = { edits, machine: machineOf(this.machine.module) };
      for (const edit of edits)
        if (edit.at.step === 0 && isBetweenSteps(edit)) applyChange(this.start.machine, edit);
    }
    return this.start.machine;
  }

  /** A second position in the same run. It shares the checkpoints, and sees later edits. */
  fork(): History {
    return new History(this.machine.module, this.options, this);
  }

  /** The last step before `step` that can be reached without a replay. */
  checkpointBefore(step: number): number {
    return this.timeline.checkpoints.latest(step - 1).step;
  }

  /** Goes to the configuration after `step` steps. After 'yielded', call it again. */
  seek(step: number, work = Infinity): Exclude<LoopExit, 'stopped'> {
    const checkpoint = this.timeline.checkpoints.latest(step);
    const { machine } = this;
    const isPast = machine.step > step || (machine.step === step && machine.pending !== undefined);
    if (isPast || checkpoint.step > machine.step || this.followed !== this.edits) this.resumeFrom(checkpoint);
    return this.advance(step, work) as Exclude<LoopExit, 'stopped'>;
  }

  /** Goes to the configuration that step `step` ended in, before any edit of it. */
  seekUnedited(step: number): void {
    this.seek(step - 1);
    // Since this is not the timeline's list, the next `seek` starts afresh.
    this.followed = this.edits.filter(({ at }) => at.step < step);
    this.advance(step);
  }

  /** Goes to a moment, or to the first one after it, and makes its application pending, if it has one. */
  goTo(moment: Moment): void {
    const isOnTheWay = this.machine.step === moment.step && compareMoments(this.moment, moment) <= 0;
    if (!isOnTheWay || this.followed !== this.edits) this.seek(moment.step);
    if (this.machine.pending && compareMoments(this.moment, moment) === 0) return;
    if (moment.index > 0)
      this.advance(moment.step + 1, Infinity, { before: ({ index }) => index >= moment.index });
    this.settle();
  }

  /** Makes the next application pending, without applying any. Undefined before a delivery, and at the end. */
  settle(): Application | undefined {
    const { machine } = this;
    if (!machine.pending && !machine.isDeliveryNext()) this.advance(Infinity, Infinity, STOP_AT_ONCE);
    return machine.pending;
  }

  /** Goes forward as `Machine.run` does, making the edits and checkpoints that lie on the way. */
  advance(untilStep: number, work = Infinity, observer?: Observer): LoopExit {
    const { machine } = this;
    const workLimit = machine.work + work;
    try {
      while (machine.step < untilStep) {
        const editedStep = this.followed.at(this.editsMade)?.at.step ?? Infinity;
        const slice = Math.min(workLimit, this.checkpointDue - this.workOffset) - machine.work;
        const outcome =
          editedStep === machine.step
            ? this.runEditedStep(observer)
            : this.run(Math.min(untilStep, editedStep), Math.max(1, slice), observer);
        if (outcome === 'halted' || outcome === 'stopped') return outcome;
        this.arrive();
        if (machine.work >= workLimit && machine.step < untilStep) return 'yielded';
      }
      return 'reached';
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.timeline.failure = error;
      this.recover(error.step - 1);
      throw error;
    }
  }

  /** Changes the run here and discards its old future. A change that does not fit throws, and changes nothing. */
  edit(change: Change): void {
    const edit: Edit = { ...change, at: this.moment };
    applyChange(this.machine, edit);
    // A change between steps starts the step anew, and so undoes the choice of its first instance.
    const isUndone = (earlier: Edit): boolean =>
      isBetweenSteps(edit) && earlier.at.step === edit.at.step && !isBetweenSteps(earlier);
    const past = this.followed.slice(0, this.editsMade).filter((earlier) => !isUndone(earlier));
    this.followed = this.timeline.edits = [...past, edit];
    this.editsMade = this.followed.length;
    this.timeline.failure = undefined;
    this.timeline.checkpoints.discardAfter(edit.at.step);
    this.checkpointDue = this.timeline.checkpoints.nextDue(edit.at.step);
    this.settle();
  }

  private run(untilStep: number, work: number, observer?: Observer): LoopExit {
    const { machine } = this;
    const isLikelyQuiet = !observer || (observer.watches !== undefined && machine.work >= this.skimsAgainAt);
    const outcome =
      isLikelyQuiet && machine.canSkim ? this.skim(machine, untilStep, work, observer) : undefined;
    if (outcome) return outcome;
    this.observe(observer);
    return machine.run(untilStep, work);
  }

  /** Runs at full speed without the observer. If a watched rule was applied, goes back and returns nothing. */
  private skim(
    machine: PMachine,
    untilStep: number,
    work: number,
    observer?: Observer,
  ): LoopExit | undefined {
    const [step, workBefore] = [machine.step, machine.work];
    this.observe(observer);
    try {
      const outcome = machine.skim(untilStep, work);
      if (!machine.hasOverlooked) return outcome;
    } catch (error) {
      if (!(error instanceof RunError && machine.hasOverlooked)) throw error;
    }
    this.recover(step);
    this.skimsAgainAt = machine.work + OBSERVED_WORK_FOR_EACH_WORK_LOST * (machine.work - workBefore);
    return undefined;
  }

  private observe(observer?: Observer): void {
    if (observer !== this.observer) this.machine.observe((this.observer = observer));
  }

  /** Watches every application of the step, to stop wherever an edit was made. */
  private runEditedStep(observer: Observer = {}): LoopExit {
    const { machine } = this;
    const isWatched = ({ rule, cell }: Application): boolean =>
      (observer.watches?.(rule) ?? true) && (observer.cells?.has(cell) ?? true);
    const stopsAt = (next: Application): boolean => isWatched(next) && (observer.before?.(next) ?? false);
    const isEditedAt = (next: Application): boolean =>
      this.editsMade < this.followed.length &&
      compareMoments(this.followed[this.editsMade].at, momentBefore(next)) === 0;
    const editor: Observer = {
      before: (next) => isEditedAt(next) || stopsAt(next),
      after: (applied, deliveries) => isWatched(applied) && observer.after?.(applied, deliveries),
      finished: (applied, delivery) => isWatched(applied) && observer.finished?.(applied, delivery),
      crashed: (crash) => observer.crashed?.(crash),
      delivered: (step, packets) => observer.delivered?.(step, packets),
    };
    for (;;) {
      const outcome = this.run(machine.step + 1, Infinity, editor);
      if (!machine.pending || !isEditedAt(machine.pending)) return outcome;
      while (machine.pending && isEditedAt(machine.pending))
        applyChange(machine, this.followed[this.editsMade++]);
      if (machine.pending && stopsAt(machine.pending)) return 'stopped';
    }
  }

  private arrive(): void {
    const { machine } = this;
    const work = machine.work + this.workOffset;
    if (work >= this.checkpointDue) this.checkpointDue = this.timeline.checkpoints.offer(machine, work);
    this.makeEditsBetweenSteps();
  }

  private resumeFrom({ step, work, snapshot }: Checkpoint): void {
    this.machine.restore(snapshot);
    this.timeline.checkpoints.replayBegins();
    this.workOffset = work - this.machine.work;
    this.checkpointDue = this.timeline.checkpoints.nextDue(step);
    this.followed = this.edits;
    this.editsMade = this.followed.filter(({ at }) => at.step < step).length;
    this.makeEditsBetweenSteps();
  }

  private makeEditsBetweenSteps(): void {
    for (; this.editsMade < this.followed.length; this.editsMade++) {
      const edit = this.followed[this.editsMade];
      if (edit.at.step !== this.machine.step || !isBetweenSteps(edit)) return;
      applyChange(this.machine, edit);
    }
  }

  private recover(step: number): void {
    this.resumeFrom(this.timeline.checkpoints.latest(step));
    this.advance(step);
  }
}
