import type { Held, Value } from '../../model/configuration';
import { shapeOf } from '../../model/parts';
import type { PRule } from '../../model/rule';
import type { Topology } from '../../model/topology';
import { UserError } from '../../model/user-error';
import { EMPTY_VALUE, foldHeld, isEmpty } from '../../model/value';
import type { NumberParts } from '../../notation/numbers';
import { cellSource } from '../../notation/source';
import type { ObjectKind } from '../program';
import { Multiset } from './multiset';
import { EMPTY_LIST } from './table';
import type { TermTable } from './table';

const NONE: readonly never[] = [];
/** To remember a shorter list would cost as much as to make it again. */
const MAX_UNSHARED = 32;
const MAX_RECURSION = 32;

/** Turns interned terms into plain data, and back. What the table shares, the data shares too. */
export class Values {
  /** Of the module that runs. It is asked for only when an empty value is made. */
  numberParts?: () => NumberParts;
  private readonly objects = new Map<number, Held>();
  private readonly lists = new Map<number, readonly Held[]>();

  constructor(
    private readonly table: TermTable,
    private readonly topology: Topology,
  ) {}

  /** When IDs have changed. */
  forget(): void {
    if (this.objects.size === 0) return;
    this.objects.clear();
    this.lists.clear();
  }

  valueOf(units: number, list: number): Value {
    if (list === EMPTY_LIST) return units === 0 ? EMPTY_VALUE : { units, objects: EMPTY_VALUE.objects };
    const isLong = this.table.lengthOf(list) > MAX_UNSHARED;
    let objects = isLong ? this.lists.get(list) : undefined;
    if (!objects) {
      const all = new Array<Held>(this.table.lengthOf(list));
      for (let at = 0; at < all.length; at++)
        all[at] = this.inner(this.table.termAt(list, at), this.table.countAt(list, at));
      objects = all;
      if (isLong) this.lists.set(list, all);
    }
    return { units, objects };
  }

  valueOfMultiset(multiset: Multiset): Value {
    const objects = Array.from({ length: multiset.size }, (_, at) =>
      this.inner(multiset.termAt(at), multiset.countAt(at)),
    );
    return { units: multiset.units, objects };
  }

  partsOf(term: number): Value[] {
    const kind = this.table.kindOf(term);
    const parts = new Array<Value>(kind.partCount);
    for (let at = 0; at < parts.length; at++) {
      const value = this.valueOf(this.table.unitsOf(term, at), this.table.listOf(term, at));
      parts[at] = (isEmpty(value) && this.numberParts?.().ofPart(kind, at, value)) || value;
    }
    return parts;
  }

  /** A variable's value, marked if it is the number 0. */
  ofVariable(rule: PRule, name: string, value: Value): Value {
    return (isEmpty(value) && this.numberParts?.().ofVariable(rule, name, value)) || value;
  }

  heldOf(term: number, count: number): Held {
    const { name, arity, partCount } = this.table.kindOf(term);
    const subscripts = arity === 0 ? NONE : this.subscriptsOf(term, arity);
    return partCount === 0
      ? { name, subscripts, count }
      : { name, subscripts, parts: this.partsOf(term), count };
  }

  /** Interns an object. It throws a `UserError` for an unknown object or cell inside it. */
  termOf(kind: ObjectKind, subscripts: readonly number[], parts: readonly Value[]): number {
    const fields = [...subscripts];
    for (const part of parts) fields.push(part.units, this.listOf(part));
    return this.table.term(kind, fields, true);
  }

  listOf(value: Value): number {
    if (value.objects.length === 0) return EMPTY_LIST;
    const terms = value.objects.map((outer) =>
      foldHeld<number>(outer, (held, inner) => {
        const fields = held.subscripts.map((id) => this.cellOf(id));
        held.parts?.forEach((part, at) => fields.push(part.units, this.listFrom(part, inner[at])));
        return this.table.term(this.kindOf(held), fields, true);
      }),
    );
    return this.listFrom(value, terms);
  }

  private subscriptsOf(term: number, length: number): string[] {
    return Array.from({ length }, (_, at) => this.table.cellIds[this.table.subscriptOf(term, at)]);
  }

  private listFrom({ objects }: Value, terms: readonly number[]): number {
    const multiset = new Multiset(this.table);
    terms.forEach((term, at) => multiset.add(term, objects[at].count));
    return multiset.toList(true);
  }

  private kindOf(held: Held): ObjectKind {
    const kind = this.table.program.findObject(held.name, held.subscripts.length, held.parts?.length);
    if (!kind) throw new UserError(`There is no object '${shapeOf(held)}'.`);
    return kind;
  }

  private cellOf(id: string): number {
    const cell = this.topology.indexOf(id);
    if (cell === undefined) throw new UserError(`There is no cell ${cellSource(id)}.`);
    return cell;
  }

  /** From the inside out, so that `heldOf` finds all that it needs and does not recurse. */
  private makeWithin(term: number): void {
    const { objects } = this;
    this.table.visitWithin(
      term,
      (it) => objects.has(it),
      (it) => objects.set(it, this.heldOf(it, 1)),
    );
  }

  private inner(term: number, count: number): Held {
    const { objects } = this;
    let held = objects.get(term);
    if (!held) {
      if (this.table.depthOf(term) > MAX_RECURSION) this.makeWithin(term);
      else objects.set(term, this.heldOf(term, 1));
      held = objects.get(term) as Held;
    }
    return count === 1 ? held : { ...held, count };
  }
}
