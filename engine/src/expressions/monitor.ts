import { ownCellCount } from '../model/membranes';
import type { Loop, Module, Property } from '../model/module';
import { cellSource } from '../notation/source';
import type { Machine } from '../run/machine';
import { counted, grouped } from '../text/words';
import { Claims, StoredConfiguration } from './claims';
import type { CellContents, Claim, PropertyFailure } from './claims';
import type { Configuration, Counter } from './configuration';
import { Round } from './round';
import { loopText, TemporalTracker } from './temporal';

export type { PropertyFailure };

const copyOf = (present: Configuration, cell: number): CellContents => ({
  state: present.stateOf(cell),
  contents: present.contentsOf(cell),
  isCrashed: present.isCrashed?.(cell),
});

/** A configuration that the run has left. */
export class PastConfiguration extends StoredConfiguration {
  private readonly cells: CellContents[];

  constructor(present: Configuration, cellCount: number) {
    super();
    this.cells = new Array<CellContents>(cellCount);
    this.catchUp(present, this.cells.keys());
  }

  /** Becomes a later configuration, which differs at most in these cells. */
  catchUp(present: Configuration, changed: Iterable<number>): this {
    ({ step: this.step, messages: this.messages, time: this.time = 0 } = present);
    for (const cell of changed) this.cells[cell] = copyOf(present, cell);
    return this;
  }

  protected cell(cell: number): CellContents {
    return this.cells[cell];
  }
}

/**
 * Tests one run against a module's properties. It remembers what it has seen, so the run may go back and forth,
 * but must stay the same run. Of steps that it has missed it claims nothing. A property that cannot be evaluated
 * throws a `UserError`.
 */
export class PropertyMonitor {
  /** The least `halts within`, or Infinity. */
  readonly bound: number;
  /** The `possibly` properties that the run has met, in order. */
  readonly met: PropertyFailure[] = [];
  /** Set once the run has gone round the module's `loop`, if nothing can fail in later rounds. */
  repetition?: { readonly loop: Loop; readonly message: string };
  private readonly claims: Claims;
  private readonly tightest?: Property;
  private trackers: TemporalTracker[] = [];
  private lastStep = -Infinity;
  /** The count of messages when last observed, and the first step that was seen with it. */
  private quiet = { messages: 0, since: 0 };
  private previous?: PastConfiguration;
  /** Where the last check found nothing wrong, and the cells that the step to there had changed. */
  private passed?: { run: Machine; step: number; revision?: number; changed?: readonly number[] };
  private round?: Round;
  /** By step: the failures that it takes earlier steps to see. */
  private readonly remembered = new Map<number, PropertyFailure>();

  /** `halts within` is evaluated in `start`, the configuration at step 0. The rest is as for `Claims`. */
  constructor(
    private readonly module: Module,
    start: Configuration,
    picks?: ReadonlyMap<string, number>,
    first?: () => Configuration,
  ) {
    const claims = (this.claims = new Claims(module, picks, first));
    ({ steps: this.bound, property: this.tightest } = claims.boundIn(start));
  }

  get counters(): ReadonlySet<Counter> {
    return this.claims.allCounters;
  }

  /** Whether a run can fail just by going on for longer. */
  get countsSteps(): boolean {
    return this.bound < Infinity || this.claims.allCounters.has('step');
  }

  /** Whether an `eventually` has yet to be met. */
  get isWaiting(): boolean {
    return this.trackers.some(({ claim, isMet }) => claim.kind === 'eventually' && !isMet);
  }

  /** Those without `next`. */
  always(configuration: Configuration, changed?: readonly number[]): PropertyFailure | undefined {
    const broken = this.claims.firstBroken('always', configuration, changed);
    return broken && failureOf(broken, configuration, `at step ${grouped(configuration.step)}`);
  }

  /** For a halting configuration, which is also the next. */
  finally(configuration: Configuration): PropertyFailure | undefined {
    const { claims } = this;
    const broken =
      claims.firstBroken('finally', configuration) ?? claims.firstBroken('acrossStep', configuration);
    return (
      broken && failureOf(broken, configuration, `when the run halts at step ${grouped(configuration.step)}`)
    );
  }

  /** The failure of a run that has not halted at step `bound`. */
  overrun(): PropertyFailure {
    if (!this.tightest) throw new Error('The module states no bound.');
    const { bound } = this;
    const message =
      bound < 0
        ? `The bound of 'halts within' is ${grouped(bound)}, and no run has fewer than 0 steps.`
        : `The run does not halt within ${counted(bound, 'step')}.`;
    return { property: this.tightest, step: Math.max(0, bound), message, cells: [] };
  }

  /** For a run that stands between steps. Pass `halted` when it is known, to spare the test. */
  check(run: Machine, halted?: boolean): PropertyFailure | undefined {
    const { step, revision } = run;
    const { passed } = this;
    const follows = passed?.run === run && passed.revision === revision && passed.step === step - 1;
    const changed = follows && this.needsEveryStep ? run.changedCells?.() : undefined;
    const isNew = step > this.lastStep;
    this.passed = undefined;
    if (isNew) this.observe(run, changed, passed?.changed);
    const failure = this.always(run, changed) ?? this.remembered.get(step);
    if (!failure && isNew) this.passed = { run, step, revision, changed };
    if (failure || (step < this.bound && this.claims.groups.finally.length === 0 && !this.followsRun))
      return failure;
    if (step > this.bound) return this.overrun();
    if (halted ?? run.isHalted()) return this.finally(run) ?? this.failureAt(run);
    return step === this.bound ? this.overrun() : undefined;
  }

  /** The next step after `step` at which a run that has not halted needs a `check`. */
  nextDue(step: number): number {
    if (this.needsEveryStep) return step + 1;
    const { start = 0, end = 0 } = this.module.loop ?? {};
    if (this.module.delays && start <= step && step < end) return step + 1;
    return Math.min(...[this.bound, start, end].filter((due) => due > step));
  }

  /** What fails if the run ends in the configuration last checked, or goes round this loop from there for ever. */
  failureAt(last: Configuration, loop?: Loop): PropertyFailure | undefined {
    for (const tracker of last.step === this.lastStep ? this.trackers : []) {
      if (loop && this.roundsDiffer(loop, tracker.claim.counters)) continue;
      const failure = tracker.failureAt(last, loop);
      if (failure) return failure;
    }
    return undefined;
  }

  /** Of a loop that has just closed. If it sends nothing it delivers nothing, so only `step` goes up. */
  roundsDiffer(loop: Loop, counters: ReadonlySet<Counter>): boolean {
    return counters.has('step') || (counters.size > 0 && this.quiet.since > loop.start);
  }

  private get needsEveryStep(): boolean {
    return this.claims.groups.always.length > 0 || this.followsRun;
  }

  private get followsRun(): boolean {
    return this.claims.usesNext || this.claims.temporal.length > 0;
  }

  private observe(run: Machine, changed?: readonly number[], changedBefore?: readonly number[]): void {
    const { claims, module } = this;
    const { step, messages } = run;
    const { cells } = module.structure;
    if (messages !== this.quiet.messages) this.quiet = { messages, since: step };
    if (step !== this.lastStep + 1)
      this.trackers = claims.temporal.map(
        (claim) => new TemporalTracker(claim, cells.slice(0, ownCellCount(module)), step),
      );
    for (const tracker of this.trackers) {
      const { kind, property } = tracker.claim;
      tracker.observe(run, changed);
      if (kind === 'possibly' && !this.met.some((it) => it.property === property) && tracker.isMet)
        this.met.push(tracker.meeting(run));
    }
    // A cell that has come to rest is, for the first time, its own next one.
    const stepFailure = this.previous && this.checkStepTo(run, changed && changedBefore?.concat(changed));
    this.lastStep = step;
    if (claims.usesNext)
      this.previous =
        (changed && this.previous?.catchUp(run, changed)) ?? new PastConfiguration(run, cells.length);
    const failure = stepFailure ?? (module.loop && this.followLoop(run, module.loop));
    if (failure) this.remembered.set(step, failure);
  }

  private checkStepTo(run: Configuration, changed?: readonly number[]): PropertyFailure | undefined {
    const { previous } = this;
    if (previous?.step !== run.step - 1) return undefined;
    previous.next = run;
    const broken = this.claims.firstBroken('acrossStep', previous, changed);
    const when = `from step ${grouped(previous.step)} to step ${grouped(run.step)}`;
    return broken && { ...failureOf(broken, previous, when), step: run.step };
  }

  private followLoop(run: Machine, loop: Loop): PropertyFailure | undefined {
    if (run.step <= loop.end) this.round?.observe(run);
    if (run.step === loop.start) this.round = new Round(run);
    if (run.step !== loop.end || !this.round?.isClosedBy(run)) return undefined;
    const starved = this.round.starvedIn(run);
    if (!starved) return this.closeLoop(run, loop);
    const [from, to] = [starved.from, starved.to].map((cell) =>
      cellSource(this.module.structure.cells[cell]),
    );
    const why = `a packet from cell ${from} to cell ${to} would wait for ever while others are delivered`;
    this.repetition = { loop, message: `No run repeats this loop for ever: ${why}.` };
    return undefined;
  }

  private closeLoop(run: Configuration, loop: Loop): PropertyFailure | undefined {
    const message = `The run goes on for ever: ${loopText(loop)}.`;
    const overrun = this.tightest && { property: this.tightest, step: run.step, message, cells: [], loop };
    const failure = this.failureAt(run, loop) ?? overrun;
    if (!failure && !this.roundsDiffer(loop, this.claims.allCounters)) this.repetition = { loop, message };
    return failure;
  }
}

function failureOf(claim: Claim, configuration: Configuration, when: string): PropertyFailure {
  const { property } = claim;
  const { text, cells } = claim.explain(configuration);
  return {
    property,
    step: configuration.step,
    cells,
    message: `'${property.name}' fails ${when}${text && `: ${text}`}.`,
  };
}
