import { NoGap, ResultReader } from '../expressions/result';
import type { ResultValue } from '../expressions/result';
import type { CellView } from '../model/configuration';
import { firstOf } from '../expressions/scope';
import type { Loop, Module } from '../model/module';
import { UserError } from '../model/user-error';
import { defaultChooser } from '../run/choices/default';
import { scriptOf } from '../run/choices/scripted';
import type { ScriptedChooser, StalePick } from '../run/choices/scripted';
import type { ChoicePoint, Chooser } from '../run/chooser';
import { machineOf } from '../run/machine';
import type { LoopExit, Machine, MachineOptions, Snapshot } from '../run/machine';
import { networkViewOf } from './network-view';
import type { NetworkView } from './network-view';
import { restlessIn, RestlessWatch } from './restless';
import type { Restless } from './restless';
import { inOrder, watchesOf } from './watch';
import type { Finding, Watch } from './watch';

/**
 * `failed`: a property fails. `error`: the next step cannot be taken, or a cell is seen never to rest.
 * `loops`: it has gone round the module's `loop`. `met`: a witness has shown its `possibly`.
 * `limit`: it has taken `maxSteps`.
 */
export type Ending = 'halted' | 'failed' | 'error' | 'loops' | 'met' | 'limit';

/** What takes a run's steps: a `History`, or a bare machine. */
export interface Stepper {
  readonly machine: Machine;
  readonly script?: ScriptedChooser;
  /** Whether it is known to make only the default choices. */
  readonly isDefault?: boolean;
  /** Of membranes and neurons with the default choices: the first choice, once there has been one. */
  firstChoice?: Pick<ChoicePoint, 'step' | 'cell'>;
  /** The configuration at step 0, if it may have been edited. */
  readonly first?: Machine;
  advance(untilStep: number, work: number): LoopExit;
}

export function bareStepper(module: Module, options: MachineOptions = {}): Stepper {
  const script = options.chooser ? undefined : scriptOf(module, options.seed);
  const isDefault = !options.chooser && !script && options.seed === undefined;
  const noting =
    isDefault && module.ruleSet.kind !== 'p'
      ? notingChooser((at) => (stepper.firstChoice ??= at))
      : undefined;
  const machine = machineOf(module, { ...options, chooser: options.chooser ?? script ?? noting });
  const stepper: Stepper = { machine, script, isDefault, advance: (until, work) => machine.run(until, work) };
  return stepper;
}

/** Makes the default choices. After the first it is not asked about rules, which spares the machine a search. */
function notingChooser(note: (at: Pick<ChoicePoint, 'step' | 'cell'>) => void): Chooser {
  const chooser: Chooser = {
    ...defaultChooser,
    counts(at) {
      note(at);
      chooser.counts = undefined;
      return undefined;
    },
    split: (at, ...rest) => (note(at), defaultChooser.split(at, ...rest)),
  };
  return chooser;
}

/** A run between two steps, for show. */
export interface Frame {
  readonly step: number;
  /** In their natural order. */
  readonly cells: CellView[];
  readonly network?: NetworkView;
}

export interface RunSettings {
  /** With any limit, even `Infinity`, the run goes on past a closed loop and past what a witness shows. */
  readonly maxSteps?: number;
  /** A check's picked cells, as indices. */
  readonly picks?: ReadonlyMap<string, number>;
}

/** As the verifier writes one. Any other module with a `possibly` is run for its result. */
const isWitness = ({ name, properties }: Module): boolean =>
  name.endsWith('Witness') && properties.length === 1 && properties[0].kind === 'possibly';

function readerOf(stepper: Stepper, picks?: ReadonlyMap<string, number>): ResultReader {
  const unedited = firstOf(stepper.machine.module);
  return new ResultReader(stepper.machine.module, picks, () => stepper.first ?? unedited());
}

/** For a run that has halted. */
export const resultOf = (stepper: Stepper, picks?: ReadonlyMap<string, number>): ResultValue | UserError =>
  readerOf(stepper, picks).outcomeIn(stepper.machine);

/** For a run that has not: the result that it has already, if that is a `gap`. */
export function earlyResultOf(
  stepper: Stepper,
  picks?: ReadonlyMap<string, number>,
): ResultValue | UserError | undefined {
  const reader = stepper.machine.kind === 'neurons' ? readerOf(stepper, picks) : undefined;
  const outcome = reader?.isEarly ? reader.outcomeIn(stepper.machine) : undefined;
  return outcome instanceof NoGap ? undefined : outcome;
}

/** The driver: it takes a run's steps, tests its properties, and alone decides where and why it ends. */
export class Run {
  readonly machine: Machine;
  readonly watches: Watch[];
  ending?: Ending;
  /** All that fail in the first step in which any does. */
  failures: readonly Finding[] = [];
  /** The `possibly` properties that it has met, in order. */
  readonly met: Finding[] = [];
  /** Once it has gone round the module's `loop` with no failure. After an edit to the rules it may not. */
  repetition?: Finding;
  /** Why the step after the last cannot be taken. A bare machine is then left inside that step. */
  error?: UserError;
  private isInterrupted = false;
  private isBrokenOff = false;
  private maxSteps?: number;
  private readonly picks?: ReadonlyMap<string, number>;
  private outcome?: ResultValue | UserError;
  private looks = 0;
  private readonly restlessWatch?: RestlessWatch;
  /** By watch: the next step that it has to see. */
  private readonly dues: number[] = [];

  /** `stepper` stands at step 0, and nothing else may move it. */
  constructor(
    private readonly stepper: Stepper,
    { maxSteps, picks }: RunSettings = {},
  ) {
    this.machine = stepper.machine;
    this.maxSteps = maxSteps;
    this.picks = picks;
    this.watches = watchesOf(this.machine, picks);
    const { delays, loop } = this.machine.module;
    // Such a run may yet break a claim, although it repeats itself.
    const hasMoreToShow = loop ?? this.watches.some(({ monitor }) => monitor?.countsSteps);
    if (delays && stepper.isDefault && maxSteps === undefined && !hasMoreToShow)
      this.restlessWatch = new RestlessWatch();
    this.judge();
  }

  /** The loop that it has been seen to go round. */
  get loop(): Loop | undefined {
    return this.failures.find(({ loop }) => loop)?.loop ?? this.repetition?.loop;
  }

  /** Whether no rule applies in the present configuration and nothing is in transit, whatever has ended the run. */
  get isHalted(): boolean {
    return (
      this.ending === 'halted' || (this.ending !== 'error' && !this.isInterrupted && this.machine.isHalted())
    );
  }

  /** Once it has halted, or has its `gap`: what it has computed, or why that has no value. */
  get result(): ResultValue | UserError | undefined {
    if (!this.hasConfiguration) return undefined;
    return (this.outcome ??= (this.isHalted ? resultOf : earlyResultOf)(this.stepper, this.picks));
  }

  get firstChoice(): Stepper['firstChoice'] {
    return this.stepper.firstChoice;
  }

  /** False if the machine was left inside a step. */
  get hasConfiguration(): boolean {
    return !this.error && !this.isBrokenOff;
  }

  /** A cell that keeps the packets in transit from arriving. */
  get restless(): Restless | undefined {
    return this.hasConfiguration ? restlessIn(this.machine, this.loop) : undefined;
  }

  get stalePicks(): StalePick[] {
    const { script } = this.stepper;
    return script?.staleLines(this.machine.step, this.isHalted) ?? [];
  }

  /** In cell turns, as a machine counts its work. */
  get work(): number {
    return this.machine.work + (this.watches.length > 0 ? this.looks * this.machine.topology.cellCount : 0);
  }

  /** The present configuration, in the natural order of the cells. */
  cells(): CellView[] {
    const { machine } = this;
    return Array.from(machine.topology.naturalOrder(), (cell) => machine.view(cell));
  }

  frame(): Frame {
    return { step: this.machine.step, cells: this.cells(), network: networkViewOf(this.machine) };
  }

  /** The present configuration and each that follows, up to the end. */
  *frames(): Generator<Frame> {
    yield this.frame();
    while (!this.ending) {
      const { step } = this.machine;
      this.proceed(step + 1);
      if (this.machine.step > step) yield this.frame();
    }
  }

  /** While there is no `ending`: goes on to `untilStep`, for about `work`, or to the next step that a property must see. */
  proceed(untilStep = Infinity, work = Infinity): void {
    const last = Math.min(untilStep, this.maxSteps ?? Infinity);
    let until = Math.min(last, this.restlessWatch?.nextDue(this.machine.step) ?? last);
    for (const due of this.dues) until = Math.min(until, due);
    let outcome: LoopExit;
    try {
      outcome = this.stepper.advance(until, work);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      [this.ending, this.error] = ['error', error];
      return;
    }
    if (outcome === 'halted') this.judge(true);
    else this.judge(undefined, this.machine.step < last);
    if (this.ending) return;
    this.error = this.restlessWatch?.errorIn(this.machine);
    if (this.error) this.ending = 'error';
  }

  /** For a loop that the module does not state: ends the run if a property fails by going round it for ever. */
  judgeLoop(loop: Loop): void {
    const failures = this.watches.flatMap(({ monitor }) => monitor?.failureAt(this.machine, loop) ?? []);
    if (failures.length > 0) this.fail(failures.map((failure) => ({ ...failure, kind: 'fails' })));
  }

  /** Leaves it without an ending, between two steps. */
  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Leaves it without an ending after `proceed` was cut short. From an earlier snapshot, it returns to `step`. */
  breakOff(earlier: Snapshot | undefined, step: number): void {
    this.interrupt();
    [this.ending, this.error, this.failures, this.isBrokenOff] = [undefined, undefined, [], !earlier];
    if (!earlier) return;
    this.machine.restore(earlier);
    this.stepper.advance(step, Infinity);
  }

  /** Takes back an ending that leaves steps to take. After a failure, no property is tested any more. */
  runOn(): void {
    this.maxSteps ??= Infinity;
    if (this.ending === 'failed') this.watches.length = this.dues.length = 0;
    if (this.ending !== 'error') this.ending = this.endingHere(this.isHalted);
  }

  /** With `onlyDue`, the watches that need not see this step are spared it. */
  private judge(halted?: boolean, onlyDue = false): void {
    const { machine, watches, dues } = this;
    let failures: Finding[] | undefined;
    this.looks++;
    for (let at = 0; at < watches.length; at++) {
      if (onlyDue && machine.step < dues[at]) continue;
      dues[at] = watches[at].nextDue(machine.step);
      const finding = watches[at].findingIn(machine, halted);
      if (!finding) continue;
      if (finding.kind === 'fails') (failures ??= []).push(finding);
      // The loop's watch is the last.
      else if (finding.kind === 'repeats') this.repetition = failures ? undefined : finding;
      else if (!this.met.some(({ property }) => property === finding.property)) this.met.push(finding);
    }
    // Those that were spared may fail here too.
    if (failures && onlyDue) this.judge(halted);
    else if (failures) this.fail(failures);
    else this.ending = this.endingHere(halted);
  }

  private fail(failures: readonly Finding[]): void {
    [this.ending, this.failures] = ['failed', inOrder(this.machine.module, failures)];
  }

  private endingHere(halted?: boolean): Ending | undefined {
    if (halted) return 'halted';
    const ending = this.earlyEnding();
    return ending && this.machine.isHalted() ? 'halted' : ending;
  }

  private earlyEnding(): Ending | undefined {
    const { step, module } = this.machine;
    if (this.maxSteps !== undefined) return step >= this.maxSteps ? 'limit' : undefined;
    if (this.repetition) return 'loops';
    return this.met.length > 0 && step >= (module.loop?.end ?? 0) && isWitness(module) ? 'met' : undefined;
  }
}
