// The steps of a search that look inside a term that has been found.
import { LIMITS } from '../../model/limits';
import { compareValues } from '../../model/value';
import type { MatchFailure } from '../../model/mismatch';
import { quotient } from '../terms/multiset';
import type { Multiset } from '../terms/multiset';
import { countPastLimit } from '../past-limit';
import { EMPTY_LIST, MISSING, entryOffset } from '../terms/table';
import type { OpenCopy } from '../terms/worked-copies';
import type { Claim } from './claims';
import { allOf, inTurn } from './code';
import type { Code } from './code';
import { Contents, build, buildWithin, filled } from './contents';
import type { HeldCode } from './contents';
import type { MatchContext } from './context';
import type { CompiledComparison, CompiledObject, CompiledPart } from './patterns';
import type { Bindings, SearchStep } from './search';

/** One part of a pattern, and the same part of the term that its object has matched. */
export class PartMatch {
  readonly part: CompiledPart;
  readonly isCurly: boolean;
  /** Code for `units`, `list` and `gone`. */
  readonly held: HeldCode;
  /** What the pattern has, once its variables are bound. It lasts until the next call. */
  readonly known: () => Multiset;

  constructor(
    private readonly context: MatchContext,
    /** Of the outermost object. */
    readonly claim: Claim,
    private readonly owner: CompiledObject,
    readonly at: number,
  ) {
    this.part = owner.parts[at];
    this.isCurly = this.part.written.braces ?? false;
    const { js, table, coder } = context;
    const entry = `r[${owner.register}] + ${entryOffset(owner.kind, at)}`;
    this.held =
      owner === claim.object && claim.role === 'works'
        ? { units: js`${this}.units`, list: js`${this}.list`, gone: js`${this}.gone` }
        : { units: js`${table}.amountAt(${entry})`, list: js`${table}.nodeAt(${entry})` };
    this.known = coder.lazily(() => this.without([]).multiset);
  }

  get units(): number {
    const units = this.context.table.unitsOf(this.context.registers[this.owner.register], this.at);
    return units - (this.openCopy?.parts[this.at].goneUnits ?? 0);
  }

  get list(): number {
    const { table, registers, worked } = this.context;
    const open = this.isCurly ? undefined : this.openCopy;
    if (open && open.parts[this.at].gone.size > 0) return worked.remaining(open, this.at).toList(true);
    return table.listOf(registers[this.owner.register], this.at);
  }

  /** What braces have taken, and `list` still has. */
  get gone(): ReadonlyMap<number, number> | undefined {
    return this.isCurly ? this.openCopy?.parts[this.at].gone : undefined;
  }

  private get openCopy(): OpenCopy | undefined {
    return this.owner === this.claim.object ? this.claim.openCopy : undefined;
  }

  /** What the pattern has, but for the variables that are `open`. */
  without(open: readonly number[]): Contents {
    return new Contents(this.context, this.part, open);
  }

  /** How often the part holds the pattern. */
  fits(): number {
    const known = this.known();
    const times = known.timesIn(this.list, this.gone);
    return known.units === 0 ? times : Math.min(times, quotient(this.units, known.units));
  }

  readonly blame = (): MatchFailure => {
    const { context, claim } = this;
    const open = this.openCopy;
    const found = open
      ? context.valueOf(context.worked.remaining(open, this.at))
      : context.store.terms.values.valueOf(this.units, this.list);
    const candidate = { ...context.heldAt(claim.object), count: 1 };
    return { kind: 'part', object: claim.object.written, candidate, part: this.part.written, found };
  };
}

/** For an inner object whose variables are all bound. Whether the part has it is seen with the rest of the part. */
export function findStep(context: MatchContext, within: PartMatch, object: CompiledObject): SearchStep {
  return { start: build(context, object, false), blame: within.blame };
}

/** Chooses the object of a part that an inner pattern is to match. */
export function pickStep(context: MatchContext, within: PartMatch, object: CompiledObject): SearchStep {
  const { js, registers, table, coder } = context;
  const { register, kind, count } = object;
  const { list, gone = 'undefined' } = within.held;
  const place = coder.temporary();
  const advance = (from: Code): Code =>
    js`(${place} = ${table}.seekIn(${list}, ${from}, ${kind}, ${count}, ${gone})) !== ${MISSING} &&
      (r[${register}] = ${table}.termAt(${list}, ${place}), true)`;
  const isStillThere = (): boolean =>
    table.countIn(within.list, registers[register]) - (within.gone?.get(registers[register]) ?? 0) >= count;
  return {
    start: advance('0'),
    next: advance(`${place} + 1`),
    holds: within.isCurly ? js`${isStillThere}()` : undefined,
    compare: (a, b) => table.compare(a[register], b[register]),
    blame: within.blame,
  };
}

/** The part must hold all of the pattern but the variables that are `open`. */
export function includesStep(within: PartMatch, open: readonly number[]): SearchStep {
  const start = within.without(open).isWithin(within.held);
  return { start, holds: within.isCurly ? start : undefined, blame: within.blame };
}

export function equalsStep(within: PartMatch): SearchStep {
  return { start: within.without([]).equals(within.held), blame: within.blame };
}

/** Gives the part's one open variable, of which it has `count` copies, what is left. */
export function solveStep(
  { js, coder, rest }: MatchContext,
  within: PartMatch,
  register: number,
  count: number,
): SearchStep {
  const known = within.without([register]);
  const [units, list] = [coder.temporary(), coder.temporary()];
  const division = [
    `${units} % ${count} === 0`,
    js`(${list} === ${EMPTY_LIST} || (${list} = ${rest}.dividedList(${list}, ${count})) !== ${MISSING})`,
  ];
  const start = allOf([
    `(${units} = ${within.held.units} - ${known.units}) >= 0`,
    `(${list} = ${known.takenFrom(within.held.list)}) !== ${MISSING}`,
    ...(count > 1 ? division : []),
    `(r[${register}] = ${units} / ${count}, r[${register + 1}] = ${list}, true)`,
  ]);
  return { start, blame: within.blame };
}

/** Gives one of a part's `open` variables each value that fits, in canonical order. */
export function splitStep(
  context: MatchContext,
  within: PartMatch,
  open: readonly number[],
  register: number,
  count: number,
): SearchStep {
  const { js, registers, table, rest } = context;
  let [units, maxUnits] = [0, 0];
  /** The objects that it may have, and how many of each. */
  const [terms, maxCounts]: number[][] = [[], []];
  /** Those that it has, as places among them, and how many. */
  const [places, counts]: number[][] = [[], []];
  const bind = (): true => {
    registers[register] = units;
    registers[register + 1] = table.list(
      places.map((place) => terms[place]),
      counts,
      places.length,
      true,
    );
    return true;
  };
  const nextObjects = (): boolean => {
    let following = (places.at(-1) ?? -1) + 1;
    while (following === terms.length && places.length > 0) {
      const last = places.length - 1;
      if (counts[last] < maxCounts[places[last]]) return (counts[last]++, true);
      following = places[last] + 1;
      places.length = counts.length = last;
    }
    if (following === terms.length) return false;
    places.push(following);
    counts.push(1);
    return true;
  };
  const valueIn = (bindings: Bindings) =>
    context.store.terms.values.valueOf(bindings[register], bindings[register + 1]);
  const start = (heldUnits: number, list: number, known: Multiset): boolean => {
    if (heldUnits < known.units || !rest.setToDifference(list, known)) return false;
    units = terms.length = maxCounts.length = places.length = counts.length = 0;
    maxUnits = quotient(heldUnits - known.units, count);
    for (let at = 0; at < rest.size; at++) {
      if (rest.countAt(at) < count) continue;
      terms.push(rest.termAt(at));
      maxCounts.push(quotient(rest.countAt(at), count));
    }
    return bind();
  };
  const next = (): boolean => (nextObjects() || ++units <= maxUnits) && bind();
  return {
    start: js`${start}(${within.held.units}, ${within.held.list}, ${within.without(open).multiset})`,
    next: js`${next}()`,
    compare: (a, b) => compareValues(valueIn(a), valueIn(b)),
    blame: within.blame,
  };
}

function refuseCount(): never {
  throw countPastLimit();
}

export function comparisonStep(
  context: MatchContext,
  { written, left, right }: CompiledComparison,
): SearchStep {
  const { js, coder } = context;
  const [lesser, greater] = [new Contents(context, left), new Contents(context, right)];
  const held = { units: greater.units, list: coder.temporary() };
  const tests = {
    '==': lesser.equals(held),
    '!=': `!${lesser.equals(held)}`,
    '<=': lesser.isWithin(held),
    '<': `${lesser.isWithin(held)} && !${lesser.equals(held)}`,
  };
  const valueOf = (side: CompiledPart) =>
    context.valueOf(coder.lazily<Multiset>(() => filled(context, side))());
  return {
    start: inTurn([
      buildWithin(context, right, true),
      `${held.list} = ${greater.list(true)}`,
      buildWithin(context, left, true),
      js`${held.units} > ${LIMITS.count} && ${refuseCount}()`,
      tests[written.operator],
    ]),
    blame: () => ({ kind: 'comparison', comparison: written, left: valueOf(left), right: valueOf(right) }),
  };
}
