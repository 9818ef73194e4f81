import { LIMITS } from '../../model/limits';
import type { Module } from '../../model/module';
import { appliesTo, isAmong, SPIKE, trainOf } from '../../model/neurons';
import type { TrainReading } from '../../model/neurons';
import type { InputRule, NeuronRule, NeuronRuleSet, Rule, Synapse } from '../../model/rule';
import { counted, grouped } from '../../text/words';
import { NOBODY } from '../application';
import type { Delivery } from '../application';
import type { Chooser } from '../chooser';
import { CountMachine } from '../counts/count-machine';
import type { CountSnapshot, Move } from '../counts/count-machine';
import type { Counts } from '../rule-choice';
import { rulesText } from '../counts/verdict';
import type { Verdict } from '../counts/verdict';
import { NeuronChoice } from './neuron-choice';
import { InputTrain, readTrain, withSpikes } from './trains';
import type { OutputTrain } from './trains';
import { DELAY, LEAST, PERIOD, RULE_WIDTH, SENDS, TAKES, wiringOf } from './wiring';
import type { Wiring } from './wiring';

/** The spikes that one neuron has lost while it was closed, with the step of the first and the rule that it waited for. */
interface Loss {
  readonly rule: NeuronRule;
  readonly count: number;
  readonly step: number;
  readonly cell: number;
}

export interface NeuronSnapshot extends CountSnapshot {
  readonly trains: ReadonlyMap<number, OutputTrain>;
  readonly losses: ReadonlyMap<number, Loss>;
}

/** Cells sleep in lots of 2^LOT, which costs a busy system less than a list of the awake ones would. */
const LOT = 6;
const NO_RULE = -1;

/** One run of a system of spiking neurons. Its cells are the neurons, inputs and outputs. */
export class NeuronMachine extends CountMachine<NeuronRuleSet> {
  readonly kind = 'neurons';
  private readonly wiring: Wiring;
  private readonly inputs = new Map<number, { readonly rule: InputRule; readonly train: InputTrain }>();
  /** By cell: what comes to it at the end of this step. */
  private readonly mail: Float64Array;
  /** The steps until it fires. It is closed while there are any. */
  private readonly waits: Float64Array;
  /** Where the rule of its latest turn stands in the wiring. */
  private readonly chosen: Float64Array;
  /** The steps of its train that an input has sent. */
  private readonly sent: Float64Array;
  /** The latest step in which it sent spikes. */
  private readonly firedIn: Float64Array;
  /** By lot: whether a cell may move in this step, and in the next. */
  private awake: Uint8Array;
  private stirred: Uint8Array;
  private trains: Map<number, OutputTrain>;
  /** In all the trains. */
  private spikeSteps = 0;
  private losses = new Map<number, Loss>();

  constructor(module: Module, ruleSet: NeuronRuleSet, chooser: Chooser) {
    super(module, ruleSet, chooser, 5);
    [this.mail, this.waits, this.chosen, this.sent, this.firedIn] = this.columns;
    this.wiring = wiringOf(ruleSet);
    for (const [cell, rule] of ruleSet.inputs)
      this.inputs.set(cell, { rule, train: new InputTrain(trainOf(rule, module.numbers)) });
    this.trains = new Map(ruleSet.outputs.map((cell) => [cell, { log: [], length: 0, total: 0 }]));
    this.awake = new Uint8Array((this.topology.cellCount >> LOT) + 1).fill(1);
    this.stirred = new Uint8Array(this.awake.length);
  }

  get bytes(): number {
    return 16 * this.spikeSteps + 100 * this.losses.size;
  }

  /** In spikes, as `messages` is. */
  get dropped(): number {
    return this.drops().reduce((sum, { count }) => sum + count, 0);
  }

  /** In the order of their first loss. */
  drops(): Loss[] {
    return [...this.losses.values()];
  }

  stateOf(cell: number): string {
    return this.waits[cell] > 0 ? 'closed' : 'open';
  }

  /** The rule that a closed neuron has chosen, and in how many steps it fires. */
  waitingOf(cell: number): { rule: NeuronRule; steps: number } | undefined {
    const steps = this.waits[cell];
    return steps > 0 ? { rule: this.chosenBy(cell), steps } : undefined;
  }

  /** How many steps of its train an input has sent, of how many. */
  inputOf(cell: number): { sent: number; length: number } | undefined {
    const input = this.inputs.get(cell);
    return input && { sent: this.sent[cell], length: input.train.length };
  }

  /** The steps in which an output has got spikes. */
  spikeStepsOf(cell: number): { step: number; spikes: number }[] {
    const { log = [], length = 0 } = this.trains.get(cell) ?? {};
    return Array.from({ length: length / 2 }, (_, at) => ({ step: log[2 * at], spikes: log[2 * at + 1] }));
  }

  /** What an output has got in each step, from step 1. */
  trainOf(cell: number): number[] {
    const train = new Array<number>(this.step).fill(0);
    for (const { step, spikes } of this.spikeStepsOf(cell)) train[step - 1] = spikes;
    return train;
  }

  /** Undefined for a `gap` that it does not have yet. A value past the limit of a count is not exact. */
  read(reading: TrainReading): number | undefined {
    const train = this.trains.get(reading.cell);
    return train && readTrain(train, reading);
  }

  verdicts(cell: number): Verdict[] {
    const [move, spikes] = [this.comingMoves(cell).at(0), this.counts[cell]];
    const delay = this.waits[cell] > 0 ? this.waits[cell] - 1 : (move?.rule as NeuronRule | undefined)?.delay;
    const fires = delay ? `fires in step ${grouped(this.step + 1 + delay)}` : 'fires';
    return this.rulesOf(cell).map((rule): Verdict => {
      const by = move && move.rule !== rule ? [move.rule] : [];
      if (move?.rule === rule) {
        const text = move.phase
          ? `${move.phase === 'closes' ? 'chosen now' : 'chosen earlier'}, and ${fires}`
          : 'applied';
        return { rule, by, kind: 'applied', text };
      }
      if (this.waits[cell] > 0)
        return { rule, by, kind: 'waiting', text: `the neuron waits for ${rulesText(by)}` };
      return appliesTo(rule, spikes)
        ? { rule, by, kind: 'lost', text: `${rulesText(by)} is chosen, and a neuron applies only one` }
        : { rule, by: [], kind: 'lacks', text: `does not fit ${counted(spikes, 'spike')}` };
    });
  }

  packCell(cell: number): string {
    const { counts, waits, chosen, sent } = this;
    return `${counts[cell]},${waits[cell]},${waits[cell] > 0 ? chosen[cell] : NO_RULE},${sent[cell]}`;
  }

  unpackCell(cell: number, packed: string): void {
    [this.counts[cell], this.waits[cell], this.chosen[cell], this.sent[cell]] = packed.split(',').map(Number);
    this.changed(cell);
  }

  override save(): NeuronSnapshot {
    const snapshot = super.save();
    const bytes = snapshot.bytes + 100 * (this.trains.size + this.losses.size);
    return { ...snapshot, bytes, trains: new Map(this.trains), losses: new Map(this.losses) };
  }

  override restore(snapshot: NeuronSnapshot): void {
    super.restore(snapshot);
    [this.trains, this.losses] = [new Map(snapshot.trains), new Map(snapshot.losses)];
    this.spikeSteps = [...this.trains.values()].reduce((sum, { length }) => sum + length / 2, 0);
    this.awake.fill(1);
    this.stirred.fill(Number(snapshot.posted.length > 0));
  }

  protected canMove(cell: number): boolean {
    return (
      this.waits[cell] > 0 ||
      this.isSending(cell) ||
      this.firstRule(cell, this.wiring.ruleStarts[cell]) !== NO_RULE
    );
  }

  protected choiceOf(cell: number): NeuronChoice | undefined {
    if (this.waits[cell] > 0) return undefined;
    const rules = this.rulesOf(cell);
    const places = [...rules.keys()].filter((place) => appliesTo(rules[place], this.counts[cell]));
    return places.length > 0 ? new NeuronChoice(rules, places) : undefined;
  }

  protected movesFor(cell: number, counts: Counts): Move[] {
    const place = counts.indexOf(1);
    const rule = this.rulesOf(cell)[place];
    return [{ rule, place, times: 1, phase: rule.delay > 0 ? 'closes' : undefined }];
  }

  protected override movesOf(cell: number): Move[] {
    const [input, waiting] = [this.inputs.get(cell), this.waitingOf(cell)];
    if (input) return this.isSending(cell) ? [{ rule: input.rule, place: 0, times: 1 }] : [];
    if (!waiting) return super.movesOf(cell);
    const place = this.placeOf(cell, this.chosen[cell]);
    return [{ rule: waiting.rule, place, times: 1, phase: waiting.steps > 1 ? 'waits' : 'fires' }];
  }

  protected apply(cell: number, { rule, place }: Move): Delivery[] {
    const { ruleStarts, synapseStarts, receivers, weights } = this.wiring;
    const spikes =
      rule.kind === 'input' ? this.sendInput(cell) : this.move(cell, ruleStarts[cell] + place * RULE_WIDTH);
    this.stirred[cell >> LOT] = 1;
    const deliveries = [];
    for (let at = synapseStarts[cell]; spikes > 0 && at < synapseStarts[cell + 1]; at++)
      deliveries.push({
        name: SPIKE.name,
        subscripts: [],
        count: spikes * weights[at],
        from: cell,
        to: receivers[at],
        rule,
      });
    return deliveries;
  }

  /** With nobody to tell, it takes the turns without describing them. */
  protected override takeTurns(): 'halted' | 'stopped' | undefined {
    if (this.observer || this.cursor || this.posted.length > 0) return super.takeTurns();
    const { awake, stirred } = this;
    let hasMoved = false;
    for (const cell of this.inputs.keys()) {
      if (!this.isSending(cell)) continue;
      this.sendInput(cell);
      stirred[cell >> LOT] = 1;
      hasMoved = true;
    }
    for (let lot = 0; lot < awake.length; lot++) {
      if (!awake[lot] || !this.moveLot(lot)) continue;
      stirred[lot] = 1;
      hasMoved = true;
    }
    return hasMoved ? undefined : 'halted';
  }

  protected endStep(): void {
    const { counts, mail, waits, stirred, trains } = this;
    for (const cell of trains.keys()) counts[cell] = 0;
    let arrived = 0;
    for (let lot = 0; lot < stirred.length; lot++) {
      if (!stirred[lot]) continue;
      for (let cell = lot << LOT, end = Math.min(mail.length, cell + (1 << LOT)); cell < end; cell++) {
        const spikes = mail[cell];
        if (spikes === 0) continue;
        mail[cell] = 0;
        if (waits[cell] > 0) this.lose(cell, spikes);
        else if ((counts[cell] += spikes) > LIMITS.count)
          this.overflow({ ...this.senderTo(cell), to: cell, name: SPIKE.name });
        else arrived += spikes;
      }
    }
    this.messages += arrived;
    this.extendTrains();
    [this.awake, this.stirred] = [stirred, this.awake.fill(0)];
    for (const { application, deliveries } of this.posted)
      for (const delivery of deliveries)
        this.observerOf(application)?.finished?.(
          application,
          waits[delivery.to] > 0 ? { ...delivery, to: NOBODY } : delivery,
        );
  }

  protected refusalOf(cell: number, count: number): string | undefined {
    if (this.inputs.has(cell)) return 'is an input, and holds no spikes';
    if (this.trains.has(cell)) return 'is an output, and holds only what it has just got';
    const takes = this.waitingOf(cell)?.rule.takes ?? 0;
    return count < takes ? `waits to fire a rule that takes ${counted(takes, 'spike')}` : undefined;
  }

  protected override firstAwake(cell: number): number {
    const lot = this.awake.indexOf(1, cell >> LOT);
    return lot < 0 ? Infinity : Math.max(cell, lot << LOT);
  }

  protected override changed(cell: number): void {
    super.changed(cell);
    this.awake[cell >> LOT] = this.stirred[cell >> LOT] = 1;
  }

  /** Whether any of its neurons has moved. */
  private moveLot(lot: number): boolean {
    const { waits, chosen } = this;
    const { ruleStarts } = this.wiring;
    const start = lot << LOT;
    const end = Math.min(waits.length, start + (1 << LOT));
    const asks = this.chooser.counts !== undefined;
    let hasMoved = false;
    for (let cell = start; cell < end; cell++) {
      let rule = waits[cell] > 0 ? chosen[cell] | 0 : this.firstRule(cell, ruleStarts[cell]);
      if (rule === NO_RULE) continue;
      if (asks && this.firstRule(cell, rule + RULE_WIDTH) !== NO_RULE)
        rule = ruleStarts[cell] + this.movesOf(cell)[0].place * RULE_WIDTH;
      this.move(cell, rule);
      hasMoved = true;
    }
    this.work += end - start;
    return hasMoved;
  }

  /** The first of the cell's rules, from this one on, that is applicable. */
  private firstRule(cell: number, from: number): number {
    const { rules, ruleStarts } = this.wiring;
    const spikes = this.counts[cell];
    for (let rule = from, end = ruleStarts[cell + 1]; rule < end; rule += RULE_WIDTH)
      if (isAmong(spikes, rules[rule + LEAST], rules[rule + PERIOD])) return rule;
    return NO_RULE;
  }

  /** One step of a rule that the neuron chooses now, or waits for. Returns the spikes that it sends. */
  private move(cell: number, rule: number): number {
    const { waits } = this;
    const { rules } = this.wiring;
    if (waits[cell] > 0) {
      if (--waits[cell] > 0) return 0;
    } else {
      this.applications++;
      this.chosen[cell] = rule;
      if (rules[rule + DELAY] > 0) {
        waits[cell] = rules[rule + DELAY];
        return 0;
      }
    }
    this.counts[cell] -= rules[rule + TAKES];
    return this.send(cell, rules[rule + SENDS]);
  }

  private isSending(cell: number): boolean {
    return this.sent[cell] < (this.inputs.get(cell)?.train.length ?? 0);
  }

  private sendInput(cell: number): number {
    return this.send(cell, this.inputs.get(cell)?.train.spikesAfter(this.sent[cell]++) ?? 0);
  }

  private send(cell: number, spikes: number): number {
    if (spikes === 0) return 0;
    const { mail, stirred } = this;
    const { synapseStarts, receivers, weights } = this.wiring;
    this.firedIn[cell] = this.step + 1;
    for (let at = synapseStarts[cell], end = synapseStarts[cell + 1]; at < end; at++) {
      const to = receivers[at];
      mail[to] += spikes * weights[at];
      stirred[to >> LOT] = 1;
    }
    return spikes;
  }

  private extendTrains(): void {
    const { counts, trains } = this;
    for (const [cell, train] of trains) {
      if (counts[cell] === 0) continue;
      trains.set(cell, withSpikes(train, this.step + 1, counts[cell]));
      if (++this.spikeSteps <= LIMITS.spikeSteps) continue;
      const { from, rule } = this.senderTo(cell);
      this.fail(
        from,
        rule,
        `takes the outputs' trains past ${grouped(LIMITS.spikeSteps)} steps with spikes, the limit`,
      );
    }
  }

  /** The first that has sent to it in this step. */
  private senderTo(cell: number): { from: number; rule: Rule } {
    const { from } = this.ruleSet.synapses.find(
      (it) => it.to === cell && this.firedIn[it.from] === this.step + 1,
    ) as Synapse;
    return { from, rule: this.inputs.get(from)?.rule ?? this.chosenBy(from) };
  }

  private chosenBy(cell: number): NeuronRule {
    return this.rulesOf(cell)[this.placeOf(cell, this.chosen[cell])];
  }

  private lose(cell: number, spikes: number): void {
    const loss = this.losses.get(cell) ?? { rule: this.chosenBy(cell), count: 0, step: this.step + 1, cell };
    this.losses.set(cell, { ...loss, count: loss.count + spikes });
  }

  private placeOf(cell: number, rule: number): number {
    return (rule - this.wiring.ruleStarts[cell]) / RULE_WIDTH;
  }
}
