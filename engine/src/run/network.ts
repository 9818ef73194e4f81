import { LIMITS } from '../model/limits';
import type { Module } from '../model/module';
import { compareHeld } from '../model/value';
import { grouped } from '../text/words';
import { NOBODY } from './application';
import type { Copies, Crash, Packet } from './application';
import type { Chooser } from './chooser';
import type { Letter } from './mail';
import { PastAllowance } from './past-limit';
import type { Runtime } from './runtime';
import type { SavedTraffic } from './traffic';
import { oldestFirst, Transit } from './transit';

/** A turn that will end in a crash. It is taken as usual, to learn what it sends, and then undone. */
export interface CrashingTurn {
  readonly packed: string;
  readonly firstLetter: number;
  readonly applications: number;
  readonly traffic: SavedTraffic;
  /** The messages so far, by receiver. */
  readonly sent: Map<number, number>;
  /** Takes the place of the chooser's answer. */
  readonly reached?: readonly number[];
}

/** What is replaced as a whole, so that a snapshot can share it. */
interface Progress {
  readonly time: number;
  readonly packetsSent: number;
  /** The last step that was a delivery, or 0, and what arrived in it. */
  readonly deliveryStep: number;
  readonly delivered: readonly Packet[];
  /** The IDs that take the place of the chooser's answer, if the next step is a delivery. */
  readonly chosen?: readonly number[];
}

export interface SavedNetwork extends Progress {
  readonly packets: readonly Packet[];
  readonly crashes: readonly Crash[];
}

/** On the generous side: each may have a packet of its own. */
const BYTES_FOR_OBJECT = 400;

/** The delays and crashes of a module that has either line. It changes the mail at the end of a turn or a step. */
export class Network {
  /** To read. */
  readonly transit: Transit;
  private progress: Progress = { time: 0, packetsSent: 0, deliveryStep: 0, delivered: [] };
  private crashList: Crash[] = [];
  private crashesByCell = new Map<number, Crash>();

  constructor(
    private readonly runtime: Runtime,
    private readonly lines: Pick<Module, 'delays' | 'crashes'>,
    private readonly chooser: Chooser,
  ) {
    this.transit = new Transit(runtime.topology.cellCount, lines.delays?.isFifo ?? false);
  }

  get time(): number {
    return this.lines.delays ? this.progress.time : this.runtime.schedule.step;
  }

  get packetCount(): number {
    return this.transit.packets.length;
  }

  /** Oldest first. What is sent in the step under way is not yet among them. */
  inTransit(): Packet[] {
    return oldestFirst(this.transit.packets);
  }

  /** By the last step, oldest first, with those that a crashed cell has lost. None if it was no delivery. */
  get delivered(): readonly Packet[] {
    return this.deliveryStep === this.runtime.schedule.step ? this.lastDelivery : [];
  }

  /** Those of `deliveryStep`. */
  get lastDelivery(): readonly Packet[] {
    return this.progress.delivered;
  }

  /** The last step that was a delivery, or 0. A cell that can still move has moved in every step since. */
  get deliveryStep(): number {
    return this.progress.deliveryStep;
  }

  /** By step, and then in cell order. */
  get crashes(): readonly Crash[] {
    return this.crashList;
  }

  crashOf(cell: number): Crash | undefined {
    return this.crashesByCell.get(cell);
  }

  /** Those of the last step. */
  get lastCrashes(): Crash[] {
    const { step } = this.runtime.schedule;
    const first = this.crashList.findLastIndex((crash) => crash.step < step) + 1;
    return this.crashList.slice(first).filter((crash) => crash.step === step);
  }

  get allowsCrashes(): boolean {
    return this.lines.crashes !== undefined;
  }

  get crashesLeft(): number {
    return (this.lines.crashes?.most ?? 0) - this.crashList.length;
  }

  /** What arrives in the next step, if no rule is applicable. Oldest first. */
  nextDelivery(): Packet[] {
    const { transit, chooser, runtime } = this;
    const ids = this.progress.chosen && new Set(this.progress.chosen);
    const chosen = ids
      ? transit.packets.filter(({ id }) => ids.has(id))
      : chooser.delivery?.(runtime.schedule.step + 1, transit);
    return transit.arrivingWith(chosen ?? transit.packets);
  }

  /** These packets arrive in the next step, if that is a delivery. */
  choose(ids: readonly number[]): void {
    this.progress = { ...this.progress, chosen: ids };
  }

  /** For a cell that is about to apply its first rule of the step. */
  crashesNow(cell: number): boolean {
    const { schedule, topology } = this.runtime;
    const at = { step: schedule.step + 1, cell, cellCount: topology.cellCount };
    return this.crashesLeft > 0 && (this.chooser.crashes?.(at) ?? false);
  }

  beginCrash(cell: number): CrashingTurn {
    const { store, mail, schedule, traffic } = this.runtime;
    const { applications } = schedule;
    const packed = store.pack(cell);
    return { packed, firstLetter: mail.size, applications, traffic: traffic.save(), sent: new Map() };
  }

  endCrash(cell: number, turn: CrashingTurn): Crash {
    const { store, mail, schedule, traffic, topology } = this.runtime;
    const at = { step: schedule.step + 1, cell, cellCount: topology.cellCount };
    const receivers = [...turn.sent.keys()].sort((a, b) => a - b);
    const chosen = new Set(turn.reached ?? this.chooser.reached?.(at, receivers));
    const reached = receivers.filter((to) => chosen.has(to));
    store.unpack(cell, turn.packed);
    mail.keep((from, to) => to !== from && to !== NOBODY && chosen.has(to), turn.firstLetter);
    schedule.applications = turn.applications;
    traffic.restore(turn.traffic);
    for (const to of reached) traffic.arrived[0] += turn.sent.get(to) as number;
    const crash = { step: at.step, cell, reached, missed: receivers.filter((to) => !chosen.has(to)) };
    this.crashList.push(crash);
    this.crashesByCell.set(cell, crash);
    return crash;
  }

  /** After the turns: leaves in the mail what arrives now. False if the run has halted. */
  endStep(hasMoved: boolean): boolean {
    const { mail, schedule } = this.runtime;
    const isWork = hasMoved || this.crashList.at(-1)?.step === schedule.step + 1;
    if (!isWork && this.packetCount === 0) return false;
    if (!isWork) this.deliver();
    else if (this.lines.delays) this.send();
    if (this.crashList.length > 0) mail.keep((_, to) => !this.crashesByCell.has(to));
    return true;
  }

  save(): SavedNetwork {
    return { ...this.progress, packets: [...this.transit.packets], crashes: [...this.crashList] };
  }

  restore({ packets, crashes, ...progress }: SavedNetwork): void {
    this.progress = progress;
    this.transit.restore(packets);
    this.weigh();
    this.crashList = [...crashes];
    this.crashesByCell = new Map(crashes.map((crash) => [crash.cell, crash]));
  }

  private deliver(): void {
    const { program, store, mail, schedule } = this.runtime;
    const delivered = this.nextDelivery();
    const [time, deliveryStep] = [this.transit.earliestStamp + 1, schedule.step + 1];
    this.progress = { time, packetsSent: this.progress.packetsSent, deliveryStep, delivered };
    this.transit.remove(delivered);
    this.weigh();
    for (const { from, to, rule, objects } of delivered) {
      const ruleId = program.idOf(rule);
      try {
        for (const object of objects) {
          const kind = program.objectOf(object);
          mail.post(
            from,
            to,
            kind.id,
            store.keyFor(kind, object.subscripts, object.parts),
            object.count,
            ruleId,
          );
        }
      } catch (error) {
        this.runtime.blame(error, from, ruleId);
      }
    }
  }

  /** Cells move in cell order, so the mail is by sender and then by rule. */
  private send(): void {
    const { mail, program, schedule } = this.runtime;
    const { time: stamp, deliveryStep, delivered } = this.progress;
    let { packetsSent } = this.progress;
    for (let next = 0; next < mail.size;) {
      const { from, rule } = mail.letterAt(next);
      const byReceiver = new Map<number, Letter[]>();
      for (; next < mail.size; next++) {
        const letter = mail.letterAt(next);
        if (letter.from !== from || letter.rule !== rule) break;
        if (letter.to === from || letter.to === NOBODY) continue;
        if (!byReceiver.get(letter.to)?.push(letter)) byReceiver.set(letter.to, [letter]);
      }
      for (const [to, letters] of [...byReceiver].sort(([a], [b]) => a - b)) {
        const [id, step, objects] = [packetsSent++, schedule.step + 1, this.objectsOf(letters)];
        this.transit.add({ id, from, to, rule: program.rules[rule].rule, step, stamp, objects });
        this.refuseExcess(from, rule);
      }
    }
    this.progress = { time: stamp, packetsSent, deliveryStep, delivered };
    mail.keep((from, to) => to === from);
  }

  /** As plain data, since the IDs of terms change when others are collected. */
  private objectsOf(letters: readonly Letter[]): Copies[] {
    const { store, program } = this.runtime;
    const heldOf = ({ object, key }: Letter) => store.heldOf(program.objectsById[object], key, 1);
    const sums: Letter[] = [];
    for (const letter of letters.toSorted((a, b) => compareHeld(heldOf(a), heldOf(b)))) {
      const last = sums.at(-1);
      if (last?.object !== letter.object || last.key !== letter.key) sums.push(letter);
      else sums[sums.length - 1] = { ...last, count: last.count + letter.count };
    }
    return sums.map(({ from, to, object, key, count, rule }) => {
      if (count > LIMITS.count) this.runtime.overflow(from, to, object, key, rule);
      return store.copiesOf(program.objectsById[object], key, count);
    });
  }

  private weigh(): void {
    this.runtime.transitBytes = BYTES_FOR_OBJECT * this.transit.objectCount;
  }

  private refuseExcess(cell: number, rule: number): void {
    const { runtime } = this;
    this.weigh();
    if (runtime.bytes > runtime.maxBytes) runtime.blame(new PastAllowance(), cell, rule);
    if (this.transit.objectCount <= LIMITS.objectsInTransit) return;
    const steps = runtime.schedule.step - this.deliveryStep;
    const why = steps > 1 ? `. The cell has not rested for ${grouped(steps)} steps, so none can arrive` : '';
    runtime.fail(
      cell,
      rule,
      `takes the messages in transit past ${grouped(LIMITS.objectsInTransit)}, the limit${why}`,
    );
  }
}
