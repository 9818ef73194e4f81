import { partingOf, subjectOfChoice } from '#engine/driver/parting';
import type { Edit } from '#engine/history/edit';
import type { History } from '#engine/history/history';
import { compareMoments } from '#engine/history/moment';
import type { Moment } from '#engine/history/moment';
import { seekPaced } from '#engine/history/pacer';
import type { Pacer } from '#engine/history/pacer';
import { replayStep } from '#engine/history/step-record';
import { whereFrom } from '#engine/history/where-from';
import type { Module } from '#engine/model/module';
import { counted } from '#engine/text/words';
import type { Breakpoint, Hit } from '../breakpoints/breakpoint';
import type { CellValue } from '../launch/expressions';
import { lastHitsBefore, countHitsUpTo } from './hit-search';
import { BreakpointScanner } from './breakpoint-scanner';
import type { HitCounts, ScanOptions } from './breakpoint-scanner';
import { stopAtOrigin } from './origin';
import type { LaunchedModule } from '../launch/launched-module';
import type { Stop } from '../launch/stop';

export interface MoveContext {
  readonly breakpoints: readonly Breakpoint[];
  readonly pacer: Pacer;
  readonly log: ScanOptions['log'];
}

export type StepSize = 'application' | 'step';

const PAUSED: Stop = { reason: 'pause' };

/** The ways to move through a run. Each leaves the next application pending, and may throw a `RunError`. */
export class RunNavigator {
  readonly history: History;
  /** Where `maxSteps` ends the run. */
  readonly limit: Moment;
  private fork?: History;
  private counted?: {
    hitCounts: HitCounts;
    at: Moment;
    breakpoints: readonly Breakpoint[];
    edits: readonly Edit[];
  };

  constructor(private readonly program: LaunchedModule) {
    this.history = program.history;
    this.limit = { step: program.options.maxSteps ?? Infinity, index: 0 };
  }

  /** A second history of the same run, to replay other moments without leaving this one. */
  get replayer(): History {
    return (this.fork ??= this.history.fork());
  }

  /** A sentence if the run cannot go on from here. */
  get ending(): string | undefined {
    const { machine } = this.history;
    const steps = counted(machine.step, 'step');
    if (!machine.pending && machine.isHalted()) return `Halted after ${steps}.`;
    return machine.step >= this.limit.step ? `Stopped after ${steps}, the limit set by maxSteps.` : undefined;
  }

  enter(): Stop {
    this.history.settle();
    return { reason: 'entry', text: this.ending };
  }

  /** `fromEntry`: nothing has been looked at yet, so the first application and configuration can stop it too. */
  async resume(context: MoveContext, fromEntry: boolean): Promise<Stop> {
    let stop: Stop | undefined;
    await this.forward(this.limit, context, fromEntry, (hits) => {
      // The application that is next at the limit is never made.
      stop = stopFor(hits.filter(({ breakpoint }) => breakpoint.kind === 'step' || !this.ending));
      return stop !== undefined;
    });
    return stop ?? { reason: this.ending ? 'step' : 'pause', text: this.ending };
  }

  /** Passes breakpoints by, but reports a property that fails or is met where it lands. */
  async stepForward(stepSize: StepSize, context: MoveContext): Promise<Stop> {
    const { step, index } = this.history.moment;
    const next = stepSize === 'step' ? { step: step + 1, index: 0 } : { step, index: index + 1 };
    let stop: Stop | undefined;
    await this.forward(step < this.limit.step ? next : this.limit, context, false, (hits) => {
      stop = stopFor(hits.filter(({ focus }) => focus?.property));
      return stop !== undefined;
    });
    return stop ?? { reason: 'step', text: this.ending };
  }

  async stepBack(stepSize: StepSize, { pacer }: MoveContext): Promise<Stop> {
    const { history } = this;
    const { step, index } = history.moment;
    const target = index > 0 ? step : Math.max(0, step - 1);
    if ((await seekPaced(history, target, pacer)) === 'yielded') return PAUSED;
    let last = stepSize === 'application' ? Math.max(0, index - 1) : 0;
    if (stepSize === 'application' && target < step)
      replayStep(this.replayer, target, { after: (applied) => (last = applied.index) });
    history.goTo({ step: target, index: last });
    return { reason: 'step' };
  }

  async reverse(context: MoveContext): Promise<Stop> {
    const { breakpoints, pacer } = context;
    if (!(await this.catchUp(context))) return PAUSED;
    const found = await lastHitsBefore(this.replayer, this.history.moment, breakpoints, pacer);
    if (!found) return PAUSED;
    this.history.goTo(found.moment);
    return stopFor(found.hits) ?? { reason: 'entry' };
  }

  async goToStep(step: number, { pacer }: MoveContext): Promise<Stop> {
    if ((await seekPaced(this.history, Math.min(step, this.limit.step), pacer)) === 'yielded') return PAUSED;
    this.history.settle();
    return { reason: 'goto', text: this.ending };
  }

  /** If an edit of the rules has left the two runs no choice that differs, it stops at the start. */
  async goToParting(rival: Module, { pacer }: MoveContext): Promise<Stop> {
    const { module } = this.program;
    const parting = partingOf(module, module.script, rival.script, [module.deliveries, rival.deliveries]);
    if (!parting || parting.step > this.limit.step) return this.enter();
    const [own, other] = parting.choices;
    if ((await seekPaced(this.history, parting.step - 1, pacer)) === 'yielded') return PAUSED;
    this.history.goTo({ step: parting.step - 1, index: own.index });
    const text = `The two runs part here. In this one ${own.rule ? 'the rule' : subjectOfChoice(own)} ${own.text}, and in ${rival.name} it ${other.text}.`;
    return { reason: 'goto', text };
  }

  async goToOrigin(object: CellValue & { kind: 'count' }, { pacer }: MoveContext): Promise<Stop> {
    const origin = await whereFrom(this.replayer, this.history.moment, object.cell, object, pacer);
    return origin ? stopAtOrigin(this.program, this.replayer, object, origin) : PAUSED;
  }

  private async forward(
    end: Moment,
    context: MoveContext,
    includesStart: boolean,
    stopsFor: ScanOptions['stopsFor'],
  ): Promise<void> {
    const { history } = this;
    const { breakpoints } = context;
    if (!(await this.catchUp(context))) return;
    const hitCounts = includesStart ? new Map() : await this.hitCounts(context);
    if (!hitCounts) return;
    const { step, index } = history.moment;
    const needsReplayer = index > 0 && breakpoints.some(({ kind }) => kind === 'step');
    if (needsReplayer) this.replayer.seek(step);
    const stepStart = (needsReplayer ? this.replayer : history).machine;
    const isUnreported = includesStart || history.edits.some(({ at }) => at.step === step);
    this.counted = undefined;
    await new BreakpointScanner(history, {
      ...context,
      hitCounts,
      stepStart,
      isUnreported,
      includesStart,
      stopsFor,
    }).runTo(end);
    this.counted = { hitCounts, at: history.moment, breakpoints, edits: history.edits };
  }

  /** False if it was cancelled. */
  private async catchUp({ breakpoints, pacer }: MoveContext): Promise<boolean> {
    for (const breakpoint of breakpoints) {
      const watch = breakpoint.kind === 'step' ? breakpoint.watch : undefined;
      if (watch?.needsPast && !(await watch.catchUp(this.replayer, this.history.machine.step, pacer)))
        return false;
    }
    return true;
  }

  private async hitCounts({ breakpoints, pacer }: MoveContext): Promise<HitCounts | undefined> {
    const { moment, edits } = this.history;
    const known = this.counted;
    if (known?.breakpoints === breakpoints && known.edits === edits && compareMoments(known.at, moment) === 0)
      return known.hitCounts;
    return breakpoints.some(({ countsHit }) => countsHit)
      ? countHitsUpTo(this.replayer, moment, breakpoints, pacer)
      : new Map();
  }
}

/** Of several hits at one moment, an exception is the one to report. Every property is told of, as none is hit again. */
function stopFor(hits: readonly Hit[]): Stop | undefined {
  if (hits.length === 0) return undefined;
  const { breakpoint, ...details } =
    hits.find(({ fault }) => fault) ?? hits.find(({ text }) => text) ?? hits[0];
  // A property may be hit twice: by its line's breakpoint, and by the filter.
  const others = new Map(hits.flatMap(({ focus, text }) => (focus?.property ? [[text, focus]] : [])));
  others.delete(details.text);
  return {
    ...details,
    text: [details.text, ...others.keys()].join('\n') || undefined,
    others: [...others.values()],
    reason: breakpoint.reason,
    breakpointIds: hits.flatMap((hit) => hit.breakpoint.id ?? []),
  };
}
