// Single runs, under the driver that `pmod run` and the debugger use.
import { bareStepper, Run } from '../../driver/run';
import { sourceOf } from '../../driver/watch';
import type { Finding } from '../../driver/watch';
import { NoResult } from '../../expressions/result';
import type { ResultValue } from '../../expressions/result';
import type { Loop, Property } from '../../model/module';
import type { Rule } from '../../model/rule';
import type { SourceSpan } from '../../model/source';
import { UserError } from '../../model/user-error';
import { defaultChooser } from '../../run/choices/default';
import { seededChooser } from '../../run/choices/seeded';
import type { Chooser } from '../../run/chooser';
import type { Machine, MachineOptions } from '../../run/machine';
import { limitOf } from './budget';
import type { Budget, Limit } from './budget';
import type { CaseModule } from '../cases/case';
import { LoopFinder } from './loop-finder';
import { Recorder } from './recorder';
import { sortedOut } from './script';
import type { ScriptLine } from './script';

/** The choices of the first `steps` steps of a run. */
export interface ScriptedRun {
  readonly script: readonly ScriptLine[];
  readonly steps: number;
  /** The script stops at its end; the run repeats it. */
  readonly loop?: Loop;
}

/** A property, by its place among the module's, and the cell that it is about if it is made of each. */
export interface ClaimPlace {
  readonly property: number;
  readonly cell?: number;
}

export interface FailingRun extends ScriptedRun {
  /**
   * If a property of runs fails. `isSketch`: it takes the other runs too to see that, since none meets a `possibly`,
   * or since the loop is one of many that a fair run cannot leave.
   */
  readonly claim?: ClaimPlace & { readonly isSketch: boolean };
  /** Its loop keeps a packet waiting while it delivers others, so a run can go round it often, but not for ever. */
  readonly holdsPacketBack?: boolean;
  /** If `confluent` fails: a run with another result than this one's, or none if this one has no result. */
  readonly confluence?: { readonly rival?: ScriptedRun };
}

/** A run that meets a `possibly`. */
export type Witness = ScriptedRun & ClaimPlace;

/** A broken property, or else an error that ends the run, such as an overflow. */
export interface RunFault {
  readonly property?: Property;
  readonly step: number;
  readonly message: string;
  readonly cells: readonly number[];
  readonly source?: SourceSpan;
  readonly loop?: Loop;
  /** Whether a `pick step` line on the way to it did not fit. */
  readonly hasStalePick?: boolean;
  /** A sentence about a cell that keeps packets from arriving. */
  readonly restless?: string;
}

export interface RunEnd {
  readonly steps: number;
  readonly halted: boolean;
  /** These four are of a run without a fault. `restless` is a cell that holds up its packets when it is given up. */
  readonly messages?: number;
  readonly time?: number;
  readonly bound?: number;
  readonly restless?: number;
  readonly fault?: RunFault;
  /** Why it was given up. A run that has nothing to come to is not given up but simply long enough. */
  readonly limit?: Limit;
  /** The `possibly` properties that it has met. */
  readonly met?: readonly Finding[];
  /** Of a module that claims `confluent`, if it has halted with every `pick step` line in its place. */
  readonly result?: ResultValue;
}

/** How far a run is followed when neither `halts within` nor the user says, with and without something to come to. */
const [STEPS_TO_HALT, STEPS_TO_WATCH] = [1_000_000, 10_000];
const WORK_BETWEEN_CHECKS = 20_000;

/** `halts within` fails at its bound anyway. */
const CAN_FAIL_ON_LOOP: Readonly<Record<Property['kind'], boolean>> = {
  always: false,
  finally: false,
  halts: false,
  possibly: false,
  eventually: true,
  leadsTo: true,
  alwaysEventually: true,
  eventuallyAlways: true,
};

/** Runs with seeded choices, or with the defaults. Rules that are applied are added to `fired`. */
export function sample(
  subject: CaseModule,
  seed: number | undefined,
  budget: Budget,
  fired?: Set<Rule>,
): RunEnd {
  const module = { ...subject.module, script: [], deliveries: [], loop: undefined };
  const seeksLoops = module.properties.some(({ kind }) => CAN_FAIL_ON_LOOP[kind]);
  const loops = seeksLoops ? new LoopFinder(chooserOf(seed), module) : undefined;
  return follow({ ...subject, module }, { chooser: loops ?? chooserOf(seed) }, budget, fired, loops);
}

/** The choices of a sampled run that is known to fail. */
export function record(subject: CaseModule, seed: number | undefined, { steps, fault }: RunEnd): FailingRun {
  const { module } = subject;
  const recorder = new Recorder(chooserOf(seed), module.structure.cells);
  follow({ ...subject, module: { ...module, loop: undefined } }, { chooser: recorder }, upTo(steps));
  const run = { script: recorder.script(), steps };
  if (!fault?.loop || !fault.property) return run;
  return {
    ...run,
    loop: fault.loop,
    claim: { property: module.properties.indexOf(fault.property), isSketch: false },
  };
}

/** One run cannot break `confluent`, so a sampled run that has a result is held to the run with the default choices. */
export function sampleRivals(
  subject: CaseModule,
  seed: number | undefined,
  end: RunEnd,
  budget: Budget,
): FailingRun | undefined {
  if (end.result === undefined || seed === undefined) return undefined;
  const alone = { ...subject, module: { ...subject.module, properties: [] } };
  const { result, steps } = sample(alone, undefined, budget);
  if (result === undefined || result === end.result) return undefined;
  return { script: [], steps, confluence: { rival: record(alone, seed, end) } };
}

/** What `pmod run` comes to in these steps, given these `pick step` and `loop` lines. */
export function replayed(subject: CaseModule, { script, steps, loop }: ScriptedRun): RunEnd {
  return follow({ ...subject, module: { ...subject.module, ...sortedOut(script), loop } }, {}, upTo(steps));
}

export const replay = (subject: CaseModule, run: ScriptedRun): RunFault | undefined =>
  replayed(subject, run).fault;

/** `+` is made to choose anew for each application, as `pick step` lines do. */
const chooserOf = (seed: number | undefined): Chooser => ({
  ...(seed === undefined ? defaultChooser : seededChooser(seed)),
  repeats: undefined,
});
const upTo = (maxSteps: number): Budget => ({ maxSteps, maxBytes: Infinity, shouldStop: () => false });

function follow(
  { module, picks }: CaseModule,
  options: MachineOptions,
  budget: Budget,
  fired?: Set<Rule>,
  loops?: LoopFinder,
): RunEnd {
  let run: Run | undefined;
  try {
    const stepper = bareStepper(module, { ...options, maxBytes: budget.maxBytes });
    run = new Run(stepper, { maxSteps: Infinity, picks });
    const { machine } = run;
    const monitors = run.watches.flatMap(({ monitor }) => monitor ?? []);
    const bound = monitors.reduce((least, it) => Math.min(least, it.bound), Infinity);
    const mustHalt = module.properties.some(({ kind }) => kind === 'finally' || kind === 'halts');
    const needsMore = (): boolean => mustHalt || monitors.some(({ isWaiting }) => isWaiting);
    const lastStep = (): number =>
      budget.maxSteps ?? (bound < Infinity ? bound : needsMore() ? STEPS_TO_HALT : STEPS_TO_WATCH);
    const notes = fired && new FiringNotes(machine, fired);
    while (!run.ending && machine.step < lastStep()) {
      if (budget.shouldStop()) return { steps: machine.step, halted: false, limit: 'interrupted' };
      notes?.refresh();
      run.proceed(lastStep(), WORK_BETWEEN_CHECKS);
      const loop = run.ending ? undefined : loops?.loopTo(machine);
      if (loop) run.judgeLoop(loop);
    }
    return { ...endOf(run, needsMore()), bound };
  } catch (error) {
    const limit = limitOf(error);
    if (!limit) throw error;
    return { steps: run?.machine.step ?? 0, halted: false, limit };
  }
}

function endOf(run: Run, needsMore: boolean): RunEnd {
  const { machine, error, failures, met, isHalted: halted } = run;
  const [steps, failure] = [machine.step, failures.at(0)];
  const outcome = machine.module.confluent && !failure ? run.result : undefined;
  const result = outcome instanceof NoResult ? undefined : outcome;
  const limit = limitOf(error ?? failure?.error ?? result);
  if (limit) return { steps, halted: false, limit };
  const hasStalePick = run.stalePicks.some(({ step }) => step <= steps);
  if (error) {
    const { message, source } = error;
    return { steps: steps + 1, halted, fault: { step: steps + 1, message, cells: [], source, hasStalePick } };
  }
  if (result instanceof UserError) {
    const { message, source } = result;
    return { steps, halted, fault: { step: steps, message, cells: [], source, hasStalePick } };
  }
  if (!failure) {
    const isShort = needsMore && !halted;
    return {
      steps,
      halted,
      messages: machine.messages,
      time: machine.time,
      restless: run.restless?.cell,
      limit: isShort ? 'steps' : undefined,
      met,
      result: run.stalePicks.length > 0 ? undefined : result,
    };
  }
  return {
    steps,
    halted,
    fault: { ...failure, source: sourceOf(failure), hasStalePick, restless: run.restless?.message },
  };
}

/** Watches only the rules that have not fired yet, so that the run soon goes at full speed. */
class FiringNotes {
  private known = -1;

  constructor(
    private readonly machine: Machine,
    private readonly fired: Set<Rule>,
  ) {}

  refresh(): void {
    const { fired } = this;
    if (this.known === fired.size) return;
    this.known = fired.size;
    this.machine.observe({ watches: (rule) => !fired.has(rule), after: ({ rule }) => void fired.add(rule) });
  }
}
