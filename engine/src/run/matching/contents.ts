// Code for what a pattern's parts hold by the registers, and for the objects that they make.
import { isPlain } from '../program';
import { EMPTY_LIST, MISSING } from '../terms/table';
import { allOf, inTurn } from './code';
import type { Code } from './code';
import type { MatchContext } from './context';
import type { CompiledObject, CompiledPart } from './patterns';

/** A part's contents, as the table holds them. */
export interface HeldCode {
  readonly units: Code;
  readonly list: Code;
  /** What braces have taken, and `list` still has. */
  readonly gone?: Code;
}

/** What a part of a pattern has, without the variables that are `open`. Its objects must be in their registers. */
export class Contents {
  readonly units: Code;
  /** The lists that add up to its objects. An object is also the list of one copy of it. */
  private readonly lists: readonly { readonly list: Code; readonly count: number }[];

  constructor(
    private readonly context: MatchContext,
    part: CompiledPart,
    open: readonly number[] = [],
  ) {
    const variables = part.variables.filter(({ register }) => !open.includes(register));
    const amounts = variables.map(({ register, count }) => `${count} * r[${register}]`);
    this.units = `(${[part.units, ...amounts].join(' + ')})`;
    this.lists = [
      ...variables.map(({ register, count }) => ({ list: `r[${register + 1}]`, count })),
      ...part.objects.map(({ register, count }) => ({ list: `r[${register}]`, count })),
    ];
  }

  /** A `Multiset` that lasts until the next one. */
  get multiset(): Code {
    const { js, known } = this.context;
    const additions = this.lists.map(({ list, count }) => js`${known}.addList(${list}, ${count})`);
    return inTurn([js`${known}.reset(${this.units})`, ...additions, js`${known}`]);
  }

  /** Its objects as a list. Unless it `creates` one, that may be `MISSING`. */
  list(creates: boolean): Code {
    if (this.lists.length === 1 && this.lists[0].count === 1) return this.lists[0].list;
    return this.ifAnyObjects(`${this.multiset}.toList(${creates})`, `${EMPTY_LIST}`);
  }

  equals({ units, list }: HeldCode): Code {
    return `(${this.units} === ${units} && ${this.list(false)} === ${list})`;
  }

  isWithin({ units, list, gone = 'undefined' }: HeldCode): Code {
    const hasObjects = this.ifAnyObjects(`${this.multiset}.timesIn(${list}, ${gone}) > 0`, 'true');
    return `(${this.units} <= ${units} && ${hasObjects})`;
  }

  /** The list less its objects, or `MISSING` if they are not all there. */
  takenFrom(list: Code): Code {
    const { js, rest } = this.context;
    return this.ifAnyObjects(
      js`${rest}.setToDifference(${list}, ${this.multiset}) ? ${rest}.toList(true) : ${MISSING}`,
      list,
    );
  }

  /** Most variables stand for numbers, which need no `Multiset`. */
  private ifAnyObjects(code: Code, otherwise: Code): Code {
    if (this.lists.length === 0) return otherwise;
    return `(${this.lists.map(({ list }) => list).join(' | ')} ? ${code} : ${otherwise})`;
  }
}

/** Puts the objects of a part in their registers. Unless it `creates` them, it is false if one does not exist. */
export const buildWithin = (context: MatchContext, part: CompiledPart, creates: boolean): Code =>
  allOf(part.objects.map((object) => build(context, object, creates)));

/** The same for one object, whose variables are all bound. */
export function build(context: MatchContext, object: CompiledObject, creates: boolean): Code {
  const { kind, register, subscripts, parts, sameAs } = object;
  if (sameAs !== undefined) return `(r[${register}] = r[${sameAs}], true)`;
  const { js, table, coder } = context;
  const tests: Code[] = [];
  const writes = subscripts.map((subscript) => js`${table}.addSubscript(r[${subscript}])`);
  for (const part of parts) {
    const [contents, list] = [new Contents(context, part), coder.temporary()];
    tests.push(buildWithin(context, part, creates), `(${list} = ${contents.list(creates)}) !== ${MISSING}`);
    writes.push(js`${table}.addEntry(${contents.units}, ${list})`);
  }
  // A cell's objects without parts are not kept in the table, so they may be there without being in it.
  const term = inTurn([
    js`${table}.begin(${kind})`,
    ...writes,
    js`${table}.end(${creates || parts.length === 0})`,
  ]);
  return allOf([...tests, `(r[${register}] = ${term}) !== ${MISSING}`]);
}

/** The key that a cell has for the object in a register. A plain one need not be there. */
export function keyOf({ js, store }: MatchContext, { kind, register }: CompiledObject): Code {
  if (isPlain(kind)) return '0';
  return kind.partCount > 0 ? `r[${register}]` : js`${store}.keyOfTerm(${kind}, r[${register}])`;
}

/** A part whose variables are all bound, as a `Multiset` that lasts until the next one. */
export const filled = (context: MatchContext, part: CompiledPart): Code =>
  `(${buildWithin(context, part, true)}, ${new Contents(context, part).multiset})`;
