import { setImmediate as nextTurn } from 'node:timers/promises';
import { rivalOf } from '#engine/driver/parting';
import type { Change } from '#engine/history/edit';
import { cellTitle, dotted, ruleTitle } from '#engine/history/wording';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { RunError } from '#engine/run/run-error';
import type { Breakpoint } from '../breakpoints/breakpoint';
import type { CellValue } from '../launch/expressions';
import { ClockPacer } from './pacer';
import type { LaunchedModule } from '../launch/launched-module';
import type { Stop } from '../launch/stop';
import { RunNavigator } from './run-navigator';
import { runToEnd } from './run-to-end';
import type { MoveContext, StepSize } from './run-navigator';

export interface DebuggerListener {
  /** The breakpoints in force. A new list after each change. */
  breakpoints(): readonly Breakpoint[];
  /** The run moves without having been told to by one of the usual commands. */
  continued(): void;
  stopped(stop: Stop): void;
  /** `former` is the stop that the edit was made at. */
  edited(former: Stop): void;
  logged(line: string, source?: SourceSpan): void;
  /** Continue was asked for where the run cannot go on. */
  finished(hasFailed: boolean): void;
  /** A fault in pmod itself, during a move. */
  crashed(error: unknown): void;
}

type Move = (context: MoveContext) => Promise<Stop>;

interface ActiveMove {
  readonly pacer: ClockPacer;
  readonly ended: Promise<void>;
  isContinue?: boolean;
  isPaused?: boolean;
  isAbandoned?: boolean;
}

/** One run under the debugger. It makes one move at a time, in the background, and tells its listener of the stop. */
export class Debugger {
  readonly navigator: RunNavigator;
  stop: Stop = { reason: 'entry' };
  private active?: ActiveMove;
  /** Step Back undoes a move of the last kind. */
  private stepSize: StepSize = 'step';

  constructor(
    readonly program: LaunchedModule,
    private readonly listener: DebuggerListener,
  ) {
    this.navigator = new RunNavigator(program);
  }

  get isRunning(): boolean {
    return this.active !== undefined;
  }

  requireStopped(): void {
    if (this.active) throw new UserError('The module is running. Pause it first.');
  }

  /** Each run of a counterexample to `confluent` opens where they part, unless it is told to stop elsewhere. */
  start(stopsOnEntry: boolean): void {
    const { loaded, module, options } = this.program;
    const seeksParting = options.runToProperty || (stopsOnEntry && options.stopOnEntry === 'auto');
    const rival = seeksParting && options.seed === undefined ? rivalOf(module, loaded.modules) : undefined;
    if (options.noDebug) this.move((context) => runToEnd(this.program, context));
    else if (rival) this.move((context) => this.navigator.goToParting(rival, context));
    else if (stopsOnEntry) this.move(async () => this.navigator.enter());
    else this.run(true);
  }

  resume(): void {
    this.requireStopped();
    const { reason, fault } = this.stop;
    const isOver = fault === 'error' || (reason !== 'entry' && this.navigator.ending !== undefined);
    if (isOver) this.listener.finished(fault === 'error' || fault === 'property');
    else this.run(reason === 'entry');
  }

  stepForward(stepSize: StepSize): void {
    this.move((context) => this.navigator.stepForward(stepSize, context), stepSize);
  }

  stepBack(stepSize = this.stepSize): void {
    this.move((context) => this.navigator.stepBack(stepSize, context), stepSize);
  }

  reverse(): void {
    this.move((context) => this.navigator.reverse(context));
  }

  async goToStep(step: number): Promise<void> {
    await this.abandon();
    this.listener.continued();
    this.move((context) => this.navigator.goToStep(step, context));
  }

  goToOrigin(object: CellValue & { kind: 'count' }): void {
    this.move((context) => this.navigator.goToOrigin(object, context));
    this.listener.continued();
  }

  edit(change: Change): void {
    this.requireStopped();
    this.program.history.edit(change);
    const former = this.stop;
    this.stop = { reason: former.reason === 'entry' ? 'entry' : 'step' };
    this.listener.edited(former);
  }

  pause(): void {
    if (!this.active) return;
    this.active.isPaused = this.active.pacer.isCancelled = true;
  }

  /** Lets a running Continue take up the new ones. */
  breakpointsChanged(): void {
    if (this.active?.isContinue) this.active.pacer.isCancelled = true;
  }

  /** Ends the move under way, if any, without reporting a stop. */
  async abandon(): Promise<void> {
    if (!this.active) return;
    this.active.isAbandoned = true;
    this.pause();
    await this.active.ended;
  }

  private run(fromEntry: boolean): void {
    const active = this.move(async (context) => {
      let stop = await this.navigator.resume(context, fromEntry);
      while (stop.reason === 'pause' && !active.isPaused) {
        active.pacer.isCancelled = false;
        stop = await this.navigator.resume({ ...context, breakpoints: this.listener.breakpoints() }, false);
      }
      return stop;
    });
    active.isContinue = true;
  }

  private move(move: Move, stepSize: StepSize = 'step'): ActiveMove {
    this.requireStopped();
    this.stepSize = stepSize;
    const pacer = new ClockPacer();
    const ended = this.carryOut(move, pacer).catch((error) => this.listener.crashed(error));
    return (this.active = { pacer, ended });
  }

  private async carryOut(move: Move, pacer: ClockPacer): Promise<void> {
    // The request that began the move is answered first.
    await nextTurn();
    const log = (line: string, source?: SourceSpan): void => this.listener.logged(line, source);
    const { active } = this;
    try {
      this.stop = await move({ breakpoints: this.listener.breakpoints(), pacer, log });
      this.program.history.settle();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.stop = this.stopForError(error);
    } finally {
      this.active = undefined;
    }
    if (!active?.isAbandoned) this.listener.stopped(this.stop);
  }

  private stopForError(error: UserError): Stop {
    const { program } = this;
    if (!(error instanceof RunError)) return { reason: 'pause', text: error.message };
    try {
      program.history.settle();
    } catch {
      // It is the step's first application that fails, so there is none to stand before.
    }
    const cell = program.topology.indexOf(error.cell) ?? 0;
    const title = dotted(cellTitle(program, cell), `${ruleTitle(error.rule)} fails`);
    return {
      reason: 'exception',
      fault: 'error',
      text: error.message,
      focus: { title, cell, source: error.source },
    };
  }
}
