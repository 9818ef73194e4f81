import type { Held, Value } from '../../model/configuration';
import { LIMITS } from '../../model/limits';
import { grouped } from '../../text/words';
import type { Store } from '../store';
import { Multiset } from '../terms/multiset';
import { TooManyTries } from '../past-limit';
import type { TermTable } from '../terms/table';
import type { WorkedCopies } from '../terms/worked-copies';
import { Coder } from './code';
import { SELF } from './patterns';
import type { CompiledObject } from './patterns';

/** What the steps of one rule's search share: the registers, and the means to write code over them. */
export class MatchContext {
  readonly table: TermTable;
  readonly worked: WorkedCopies;
  readonly coder: Coder;
  readonly js: Coder['js'];
  /** Room for what a pattern's part has, and for what that leaves of a term's. */
  readonly known: Multiset;
  readonly rest: Multiset;
  /** Counts up with each `begin`. What a step remembers holds only until then. */
  round = 0;
  tries = 0;
  maxTries: number = LIMITS.waysToMatch;
  /** The instances found so far. */
  found = 0;
  /** False where nobody can tell in which order the instances come. */
  isOrdered = true;
  /** Passes over the inhibitors that the rule's other instances might lift. */
  isOptimistic = false;
  /** Of equal copies that braces have not touched, only the first is tried. */
  skipsEqualCopies = false;

  constructor(
    readonly store: Store,
    readonly registers: number[],
  ) {
    ({ table: this.table, worked: this.worked } = store.terms);
    this.coder = new Coder(store.program, registers);
    this.js = this.coder.js;
    this.known = new Multiset(this.table);
    this.rest = new Multiset(this.table);
  }

  begin(cell: number): void {
    this.registers[SELF] = cell;
    this.round++;
    this.tries = 0;
    this.isOrdered = true;
    this.isOptimistic = false;
  }

  countTry(): void {
    this.table.effort.countTry();
    if (++this.tries > this.maxTries)
      throw new TooManyTries(`tries more than ${grouped(this.maxTries)} ways to match, the limit`);
  }

  valueAt(register: number): Value {
    return this.store.terms.values.valueOf(this.registers[register], this.registers[register + 1]);
  }

  valueOf(multiset: Multiset): Value {
    return this.store.terms.values.valueOfMultiset(multiset);
  }

  heldAt({ register, count }: CompiledObject): Held {
    return this.store.terms.values.heldOf(this.registers[register], count);
  }
}
