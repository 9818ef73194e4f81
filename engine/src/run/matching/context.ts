import type { Held, Value } from '../../model/configuration';
import { LIMITS } from '../../model/limits';
import { grouped } from '../../text/words';
import type { ObjectKind } from '../program';
import type { Store } from '../store';
import { Multiset } from '../terms/multiset';
import { TooManyTries } from '../past-limit';
import { MISSING } from '../terms/table';
import type { TermTable } from '../terms/table';
import type { WorkedCopies } from '../terms/worked-copies';
import { SELF } from './patterns';
import type { CompiledObject, CompiledPart } from './patterns';

/** What the steps of one rule's search share: the registers, and how to read objects and parts from them. */
export class MatchContext {
  readonly table: TermTable;
  readonly worked: WorkedCopies;
  /** What `known` and `build` work in, and a second one for their callers. */
  private readonly scratch: Multiset;
  readonly rest: Multiset;
  /** Counts up with each `begin`. What a step remembers holds only until then. */
  round = 0;
  /** Counts up whenever the cell's contents may have changed. */
  version = 0;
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
    this.scratch = new Multiset(this.table);
    this.rest = new Multiset(this.table);
  }

  begin(cell: number): void {
    this.registers[SELF] = cell;
    this.round++;
    this.version++;
    this.tries = 0;
    this.isOrdered = true;
    this.isOptimistic = false;
  }

  countTry(): void {
    this.table.effort.countTry();
    if (++this.tries > this.maxTries)
      throw new TooManyTries(`tries more than ${grouped(this.maxTries)} ways to match, the limit`);
  }

  /** The copies in what remains of the cell. */
  held(kind: ObjectKind, term: number): number {
    return this.store.count(this.registers[SELF], kind, this.store.keyOfTerm(kind, term));
  }

  /** What a part has by its registers, without the variables that are `open`. It lasts until the next call. */
  known(part: CompiledPart, open?: readonly number[]): Multiset {
    const { registers } = this;
    const known = this.scratch.reset(part.units);
    for (const { register, count } of part.variables) {
      if (open?.includes(register)) continue;
      known.units += count * registers[register];
      known.addList(registers[register + 1], count);
    }
    for (const { register, count } of part.objects) known.add(registers[register], count);
    return known;
  }

  /** A part whose variables are all bound. Unless it `creates` them, its objects may not exist. */
  fill(part: CompiledPart, creates: boolean): Multiset | undefined {
    for (const object of part.objects) if (this.build(object, creates) === MISSING) return undefined;
    return this.known(part);
  }

  filled(part: CompiledPart): Multiset {
    return this.fill(part, true) as Multiset;
  }

  /** An object whose variables are all bound, also left in its register. Unless it `creates`, it may be `MISSING`. */
  build({ kind, register, subscripts, parts, sameAs, fields }: CompiledObject, creates: boolean): number {
    if (sameAs !== undefined) return (this.registers[register] = this.registers[sameAs]);
    let field = 0;
    for (const subscript of subscripts) fields[field++] = this.registers[subscript];
    for (const part of parts) {
      const contents = this.fill(part, creates);
      const list = contents ? contents.toList(creates) : MISSING;
      if (!contents || list === MISSING) return MISSING;
      fields[field++] = contents.units;
      fields[field++] = list;
    }
    // A cell's objects without parts are not kept in the table, so they may be there without being in it.
    return (this.registers[register] = this.table.term(kind, fields, creates || parts.length === 0));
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
