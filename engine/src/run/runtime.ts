import { LIMITS } from '../model/limits';
import type { Way } from '../model/rule';
import { includesSorted } from '../model/topology';
import type { Topology } from '../model/topology';
import { abridged } from '../model/value';
import { cellSource, objectShown } from '../notation/source';
import { grouped } from '../text/words';
import { NOBODY } from './application';
import type { Delivery, ApplicationFilter } from './application';
import { Choices } from './choices/choices';
import type { Chooser } from './chooser';
import { Effort } from './effort';
import { Mail } from './mail';
import { withinMemory } from './memory';
import type { Program } from './program';
import { AllowanceUsedUp, RunError, TooManyCandidates, TooManyWays } from './run-error';
import { Schedule } from './schedule';
import { Store } from './store';
import { PastAllowance, PastLimit, termsPastLimit, TooManyTries } from './past-limit';
import type { OpenCopy } from './terms/worked-copies';
import { Traffic } from './traffic';

export const CHOOSES = 1;
export const WATCHED = 2;

/** What a letter may add to the bags when it is delivered. */
const BYTES_FOR_LETTER = 24;
/** The rest of the limit is for the arrays that have been outgrown, for collecting, and for pmod itself. */
const MAX_BYTES_WITH_TERMS = 0.75 * LIMITS.termBytes;

/** A step that would pass one of these throws `AllowanceUsedUp`. */
export interface Allowance {
  /** For the machine's `bytes`. */
  readonly maxBytes?: number;
  /** The ways to match that all of the run may try, for who needs an answer soon. Past it, `isHalted` says no. */
  readonly maxTries?: number;
}

/** All that generated code can reach: the machine's memory, and what is too rare or too long to inline. */
export class Runtime {
  readonly store: Store;
  readonly schedule: Schedule;
  readonly mail: Mail;
  readonly choices: Choices;
  readonly traffic = new Traffic();
  readonly effort: Effort;
  /** The step loop leaves a rule in a cell to `Turn` if the two share a reason: `CHOOSES` or `WATCHED`. */
  readonly ruleReasons: Uint8Array;
  readonly cellReasons: Uint8Array;
  /** By rule. */
  readonly filters: (ApplicationFilter | undefined)[] = [];
  hasOverlooked = false;
  readonly includesSorted = includesSorted;
  readonly maxBytes: number;
  /** Of the packets in transit. */
  transitBytes = 0;
  /** Hears of the messages that have a receiver, while `Turn` applies an instance. */
  onSent?: (receiver: number, count: number) => void;

  constructor(
    readonly program: Program,
    readonly topology: Topology,
    /** The indices of the program's fixed cells. */
    readonly fixed: Int32Array,
    chooser: Chooser,
    { maxBytes = Infinity, maxTries }: Allowance,
  ) {
    this.maxBytes = maxBytes;
    this.effort = new Effort(maxTries);
    this.store = new Store(program, topology, this.effort);
    for (const way of program.ways) topology.adjacency(way);
    this.schedule = new Schedule(topology.cellCount);
    this.choices = new Choices(this.schedule, chooser);
    this.ruleReasons = new Uint8Array(program.rules.length);
    this.cellReasons = new Uint8Array(topology.cellCount).fill(CHOOSES | WATCHED);
    this.mail = new Mail((cell, rule, letters) => {
      if (letters >= LIMITS.deliveriesInStep)
        this.fail(
          cell,
          rule,
          `takes the step past ${grouped(LIMITS.deliveriesInStep)} products and messages, the limit`,
        );
      if (this.bytesAfterDelivery > maxBytes) this.blame(new PastAllowance(), cell, rule);
    });
  }

  /** Of the arrays that grow as it runs. */
  get bytes(): number {
    const { store, mail, program } = this;
    const terms = program.usesTerms ? store.terms.table.bytes : 0;
    return store.bags.bytes + mail.bytes + terms + this.transitBytes;
  }

  private get bytesAfterDelivery(): number {
    return this.bytes + this.mail.size * BYTES_FOR_LETTER;
  }

  private readonly beforeTermsGrow = (more: number): void => {
    const bytes = this.bytesAfterDelivery + more;
    if (bytes > this.maxBytes) throw new PastAllowance();
    if (bytes > MAX_BYTES_WITH_TERMS) throw termsPastLimit();
  };

  /** Terms count against the allowance only in a step, where there is a rule to name. */
  stepping<Result>(action: () => Result): Result {
    const table = this.program.usesTerms ? this.store.terms.table : undefined;
    if (table) table.beforeGrowing = this.beforeTermsGrow;
    try {
      return withinMemory(action);
    } finally {
      if (table) table.beforeGrowing = undefined;
    }
  }

  /** How many instances of one rule may be listed, if each has this many numbers. */
  maxCandidates(width: number): number {
    return Math.min(LIMITS.candidates, Math.ceil(this.maxBytes / (200 + 8 * width)));
  }

  /** `limit` is what `maxCandidates` gave. */
  refuseCandidates(cell: number, rule: number, limit: number): never {
    if (limit < LIMITS.candidates) this.blame(new PastAllowance(), cell, rule);
    const cause = `has more than ${grouped(limit)} instances to choose among, the limit`;
    this.fail(cell, rule, cause, this.choices.areDefault ? RunError : TooManyCandidates);
  }

  /** For a rule without terms that has tried one more way to match. */
  countTry(cell: number, rule: number): void {
    try {
      this.effort.countTry();
    } catch (error) {
      this.blame(error, cell, rule);
    }
  }

  countMessages(cell: number, receiver: number, rule: number, count: number): void {
    if (receiver === NOBODY) return this.traffic.drop(this.schedule.step + 1, cell, rule, count);
    this.traffic.arrived[0] += count;
    this.onSent?.(receiver, count);
  }

  /** At the end of a turn: posts the copies that braces have worked on, and tells of each one's letter. */
  closeCopies(cell: number, onPosted?: (open: OpenCopy, letter: number) => void): void {
    const { worked, table } = this.store.terms;
    for (const open of worked.all) {
      try {
        this.mail.post(cell, cell, table.kindOf(open.term).id, worked.resultOf(open), 1, open.rule);
      } catch (error) {
        this.blame(error, cell, open.rule);
      }
      onPosted?.(open, this.mail.size - 1);
    }
    worked.clear();
  }

  /** After the deliveries of a step whose rules search. Returns the work that they have done. */
  endStep(): number {
    if (this.program.usesTerms) this.store.terms.collectIfDue();
    return this.effort.take();
  }

  receiverOfOne(cell: number, way: Way, rule: number): number {
    const { starts, cells } = this.topology.adjacency(way);
    if (starts[cell] === starts[cell + 1]) return NOBODY;
    if (this.choices.areDefault) return cells[starts[cell]];
    return this.choices.receiver(cell, this.program.rules[rule].rule, this.topology.neighbors(cell, way));
  }

  /** The deal goes on from where the copies that the instance has `dealt` before left off. */
  spread(cell: number, way: Way, object: number, key: number, copies: number, rule: number, dealt = 0): void {
    let neighbors = this.topology.neighbors(cell, way);
    const send = (to: number, count: number): void => {
      this.countMessages(cell, to, rule, count);
      this.mail.post(cell, to, object, key, count, rule);
    };
    if (neighbors.length === 0) return send(NOBODY, copies);
    if (dealt > 0) neighbors = neighbors.map((_, at, all) => all[(at + (dealt % all.length)) % all.length]);
    if (copies > LIMITS.count) this.overflow(cell, cell, object, key, rule);
    const shares = this.choices.split(cell, this.program.rules[rule].rule, neighbors, copies);
    for (let at = 0; at < shares.length; at++) if (shares[at] > 0) send(neighbors[at], shares[at]);
  }

  /** The mail from letter `first` on. */
  deliveries(first: number): Delivery[] {
    const deliveries = [];
    for (let place = first; place < this.mail.size; place++) {
      const { from, to, object, key, count, rule: id } = this.mail.letterAt(place);
      const { name, subscripts, parts } = this.store.copiesOf(this.program.objectsById[object], key, count);
      const { rule } = this.program.rules[id];
      // Literals, since a spread here would slow the verifier.
      deliveries.push(
        parts
          ? { name, subscripts, parts, count, from, to, rule }
          : { name, subscripts, count, from, to, rule },
      );
    }
    return deliveries;
  }

  overflow(from: number, to: number, object: number, key: number, rule: number): never {
    const { cells } = this.topology.structure;
    const what = objectShown(abridged(this.store.heldOf(this.program.objectsById[object], key, 1)));
    const where = to === from ? '' : ` in cell ${cellSource(cells[to])}`;
    this.fail(
      from,
      rule,
      `takes the count of ${what}${where} past ${grouped(LIMITS.count)} (2^53 − 1), the limit`,
    );
  }

  /** Throws an error again, naming the rule if it is a limit that the rule has passed. */
  blame(error: unknown, cell: number, rule: number): never {
    if (!(error instanceof PastLimit)) throw error;
    if (error instanceof PastAllowance) this.fail(cell, rule, error.message, AllowanceUsedUp);
    // A chooser has all instances listed, where the default order might have stopped at the first.
    const isChoosers = error instanceof TooManyTries && !this.choices.areDefault;
    this.fail(cell, rule, error.message, isChoosers ? TooManyWays : RunError);
  }

  fail(cell: number, rule: number, cause: string, Fault = RunError): never {
    const id = this.topology.structure.cells[cell];
    throw new Fault(this.schedule.step + 1, id, this.program.rules[rule].rule, cause);
  }
}
