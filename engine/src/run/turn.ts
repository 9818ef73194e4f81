import { appliesOneInstanceOnly } from '../model/rule';
import type { Application, Instance, Match, Observer } from './application';
import { STILL, STOPPED } from './code/block-code';
import type { TurnTaker } from './code/step-code';
import type { Instances } from './instances';
import { TermRunner, copyOfProgress, startOfRule } from './matching/term-runner';
import type { TermProgress } from './matching/term-runner';
import type { CrashingTurn, Network } from './network';
import type { InternedRule } from './program';
import { CHOOSES, WATCHED } from './runtime';
import type { Runtime } from './runtime';

/** How far one cell's turn has got. */
export interface TurnPosition {
  readonly cell: number;
  /** The place of the present rule among its state's. */
  position: number;
  target: number;
  /** The rule's last instance, while they go in cell order. */
  previous?: Instance;
  /** The rule's instances that have not had their go, once a choice has been made among them. */
  candidates?: readonly Instance[];
  /** In place of those two, for a rule with terms. */
  progress?: TermProgress;
  /** The instance that is next, and that the observer has been told of. */
  pending?: Instance;
  crash?: CrashingTurn;
}

export const copyOfPosition = (position?: Readonly<TurnPosition>): TurnPosition | undefined =>
  position && {
    ...position,
    progress: position.progress && copyOfProgress(position.progress),
    crash: position.crash && { ...position.crash, sent: new Map(position.crash.sent) },
  };

const same = (a: Instance, b: Instance): boolean => a.every((cell, level) => cell === b[level]);
const inCellOrder = (a: Instance, b: Instance): number =>
  a.reduce((order, cell, level) => order || cell - b[level], 0);

const listenerOf =
  (crash?: CrashingTurn, observer?: Observer): Runtime['onSent'] =>
  (to, count) => {
    crash?.sent.set(to, count + (crash.sent.get(to) ?? 0));
    observer?.sent?.(to, count);
  };

/** Goes through a cell's turn one application at a time, so that it can be watched, steered and stopped. */
export class Turn implements TurnTaker {
  cursor?: TurnPosition;
  private observer?: Observer;
  private readonly runners: TermRunner[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly instances: Instances,
    readonly network?: Network,
  ) {
    this.observe(undefined);
  }

  /** The order in which cells move decides that of their packets, and who may still crash. */
  get keepsOrder(): boolean {
    return this.observer !== undefined || this.network !== undefined;
  }

  get isInTurn(): boolean {
    return this.cursor !== undefined;
  }

  get pending(): Application | undefined {
    return this.cursor?.pending && this.describe(this.cursor, this.cursor.pending);
  }

  runnerOf(rule: number): TermRunner {
    return (this.runners[rule] ??= new TermRunner(this.runtime, this.runtime.program.rules[rule]));
  }

  observe(observer: Observer | undefined): void {
    const { program, ruleReasons, cellReasons, filters, choices } = this.runtime;
    for (const { id, rule, mayCompete } of program.rules) {
      const isWatched = observer !== undefined && (observer.watches?.(rule) ?? true);
      const chooses = !choices.areDefault && (mayCompete || this.network?.allowsCrashes);
      ruleReasons[id] = (isWatched ? WATCHED : 0) | (chooses ? CHOOSES : 0);
      filters[id] = isWatched ? observer.filterFor?.(rule) : undefined;
    }
    if (observer?.cells || this.observer?.cells)
      cellReasons.fill(observer?.cells ? CHOOSES : CHOOSES | WATCHED);
    for (const cell of observer?.cells ?? []) cellReasons[cell] = CHOOSES | WATCHED;
    this.observer = observer;
  }

  takeOver(cell: number, rule: number, target: number): number {
    const { position } = this.runtime.program.rules[rule];
    this.cursor = {
      cell,
      position,
      target,
      previous: undefined,
      candidates: undefined,
      progress: undefined,
      pending: undefined,
      crash: undefined,
    };
    return this.resume();
  }

  resume(): number {
    const { cursor } = this;
    if (!cursor) return STILL;
    const rules = this.rulesOf(cursor);
    while (cursor.position < rules.length) {
      const rule = rules[cursor.position];
      const mayApply = cursor.target === STILL || cursor.target === rule.target.id;
      if (!cursor.pending && mayApply && (cursor.pending = this.nextInstance(cursor, rule))) {
        if (cursor.target === STILL && this.network?.crashesNow(cursor.cell))
          cursor.crash = this.network.beginCrash(cursor.cell);
        const observer = this.observerOf(cursor, rule);
        if (observer?.before?.(this.describe(cursor, cursor.pending, observer))) return STOPPED;
      }
      const hasOneInstance = rule.variables.length === 0 && !rule.usesTerms;
      const isOver = !cursor.pending || appliesOneInstanceOnly(rule.rule) || hasOneInstance;
      if (cursor.pending) this.apply(cursor, rule, cursor.pending);
      if (isOver) this.goTo(cursor, cursor.position + 1);
    }
    if (this.runtime.program.usesTerms) this.closeCopies(cursor);
    this.cursor = undefined;
    if (!cursor.crash || !this.network) return cursor.target;
    const crash = this.network.endCrash(cursor.cell, cursor.crash);
    this.observer?.crashed?.(crash);
    return STILL;
  }

  endStep(hasMoved: boolean): boolean {
    const { network, observer } = this;
    if (!network) return hasMoved;
    if (!network.endStep(hasMoved)) return false;
    const step = this.runtime.schedule.step + 1;
    if (network.deliveryStep === step) observer?.delivered?.(step, network.lastDelivery);
    return true;
  }

  /** The instances that could go in place of the pending one, if the order can matter. */
  alternatives(): Match[] {
    const { cursor } = this;
    if (!cursor?.pending) return [];
    const rule = this.rulesOf(cursor)[cursor.position];
    if (cursor.progress) return this.runnerOf(rule.id).alternatives(cursor.progress);
    if (!rule.mayCompete) return [];
    const others = this.waiting(cursor, rule);
    if (!this.instances.orderMatters(cursor.cell, rule, [cursor.pending, ...others])) return [];
    const code = this.instances.codeOf(rule);
    return others
      .filter((instance) => code.times(cursor.cell, instance) > 0)
      .map((instance) => ({ instance }));
  }

  choose(match: Match): void {
    const { cursor } = this;
    const { instance } = match;
    const refusal = (): RangeError => new RangeError('That instance is not one of the alternatives.');
    if (!cursor?.pending) throw refusal();
    const rule = this.rulesOf(cursor)[cursor.position];
    if (cursor.progress) {
      if (!this.runnerOf(rule.id).choose(cursor.progress, match)) throw refusal();
    } else if (!same(cursor.pending, instance)) {
      if (!this.alternatives().some((other) => same(other.instance, instance))) throw refusal();
      const others = [cursor.pending, ...this.waiting(cursor, rule)];
      cursor.candidates = others.filter((other) => !same(other, instance)).sort(inCellOrder);
    }
    cursor.pending = instance;
  }

  crash(reached?: readonly number[]): void {
    const { cursor, network } = this;
    if (!cursor?.pending || cursor.target !== STILL || !network || network.crashesLeft === 0)
      throw new RangeError('No cell can crash here.');
    cursor.crash = reached && { ...network.beginCrash(cursor.cell), reached };
  }

  /** After the cell's contents were changed from outside: the pending instance is looked for anew. */
  reconsider(): void {
    const { cursor } = this;
    if (!cursor) return;
    if (cursor.candidates && cursor.pending)
      cursor.candidates = [...cursor.candidates, cursor.pending].sort(inCellOrder);
    // A copy is not the one that the rule's search stands at.
    cursor.progress &&= copyOfProgress({ ...cursor.progress, pending: undefined });
    cursor.pending = undefined;
    if (cursor.target !== STILL) return;
    cursor.crash = undefined;
    this.goTo(cursor, 0);
    this.runtime.choices.forget();
  }

  private goTo(cursor: TurnPosition, position: number): void {
    cursor.position = position;
    cursor.previous = cursor.candidates = cursor.progress = undefined;
  }

  private observerOf({ cell }: TurnPosition, { id }: InternedRule): Observer | undefined {
    return this.runtime.ruleReasons[id] & this.runtime.cellReasons[cell] & WATCHED
      ? this.observer
      : undefined;
  }

  private rulesOf({ cell }: TurnPosition): readonly InternedRule[] {
    return this.runtime.program.blocks[this.runtime.store.blocks[cell]].rules;
  }

  private waiting({ cell, candidates, pending }: TurnPosition, rule: InternedRule): readonly Instance[] {
    return candidates ?? this.instances.candidates(cell, rule, pending);
  }

  private nextInstance(cursor: TurnPosition, rule: InternedRule): Instance | undefined {
    const { instances } = this;
    const { cell } = cursor;
    const { choices } = this.runtime;
    if (rule.usesTerms) return this.runnerOf(rule.id).next((cursor.progress ??= startOfRule(cell)));
    if (!cursor.candidates && !cursor.previous && rule.mayCompete && !choices.areDefault) {
      const candidates = instances.candidates(cell, rule);
      if (instances.orderMatters(cell, rule, candidates)) cursor.candidates = candidates;
    }
    if (!cursor.candidates) return instances.applicable(cell, rule, 1, cursor.previous)[0];
    const code = instances.codeOf(rule);
    const live = cursor.candidates.filter((instance) => code.isPossible(cell, instance));
    cursor.candidates = live;
    // An instance that is inhibited when its go comes has missed it.
    while (live.some((instance) => code.times(cell, instance) > 0)) {
      const [chosen] = live.splice(choices.instance(cell, rule.rule, [...live]), 1);
      if (code.times(cell, chosen) > 0) return chosen;
    }
    return undefined;
  }

  private apply(cursor: TurnPosition, rule: InternedRule, instance: Instance): void {
    const { schedule, mail } = this.runtime;
    const observer = this.observerOf(cursor, rule);
    const application = (observer?.after ?? observer?.finished) && this.describe(cursor, instance, observer);
    const times = application?.times ?? this.timesOf(cursor, rule, instance);
    const firstLetter = mail.size;
    this.runtime.onSent = cursor.crash || observer?.sent ? listenerOf(cursor.crash, observer) : undefined;
    if (cursor.progress) this.runnerOf(rule.id).apply(cursor.progress, application);
    else this.instances.codeOf(rule).apply(cursor.cell, instance, times);
    this.runtime.onSent = undefined;
    schedule.applications += times;
    schedule.appliedInStep++;
    cursor.target = rule.target.id;
    cursor.previous = instance;
    cursor.pending = undefined;
    if (!application) return;
    const isBrief = rule.usesTerms && !application.values && rule.rule.messages.length === 0;
    observer?.after?.(application, isBrief ? [] : this.runtime.deliveries(firstLetter));
  }

  private closeCopies({ cell }: TurnPosition): void {
    const { runtime, observer } = this;
    runtime.closeCopies(cell, ({ application }, letter) => {
      if (application) observer?.finished?.(application, runtime.deliveries(letter)[0]);
    });
  }

  private timesOf({ cell, progress }: TurnPosition, rule: InternedRule, instance: Instance): number {
    return progress ? progress.times : this.instances.codeOf(rule).times(cell, instance);
  }

  private describe(cursor: TurnPosition, instance: Instance, observer?: Observer): Application {
    const { cell, progress } = cursor;
    const { step, appliedInStep: index } = this.runtime.schedule;
    const rule = this.rulesOf(cursor)[cursor.position];
    const application = {
      step: step + 1,
      index,
      cell,
      rule: rule.rule,
      instance,
      times: this.timesOf(cursor, rule, instance),
    };
    if (cursor.crash) Object.assign(application, { crashes: true });
    if (!progress || observer?.isBriefAbout?.(cell)) return application;
    return Object.assign(application, this.runnerOf(rule.id).pendingMatch(progress));
  }
}
