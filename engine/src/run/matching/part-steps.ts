// The steps of a search that look inside a term that has been found.
import { LIMITS } from '../../model/limits';
import { compareValues } from '../../model/value';
import type { MatchFailure } from '../../model/mismatch';
import { quotient } from '../terms/multiset';
import type { Multiset } from '../terms/multiset';
import { countPastLimit } from '../past-limit';
import { MISSING } from '../terms/table';
import type { OpenCopy } from '../terms/worked-copies';
import type { Claim } from './claims';
import type { MatchContext } from './context';
import type { CompiledComparison, CompiledObject, CompiledPart } from './patterns';
import type { Bindings, SearchStep } from './search';

/** One part of a pattern, and the same part of the term that its object has matched. */
export class PartMatch {
  readonly part: CompiledPart;
  readonly isCurly: boolean;

  constructor(
    private readonly context: MatchContext,
    /** Of the outermost object. */
    readonly claim: Claim,
    private readonly owner: CompiledObject,
    readonly at: number,
  ) {
    this.part = owner.parts[at];
    this.isCurly = this.part.written.braces ?? false;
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

  /** How often the part holds the pattern, without the variables that are `open`. */
  fits(open?: readonly number[]): number {
    return this.context.known(this.part, open).timesIn(this.units, this.list, this.gone);
  }

  /** What is left for the variables that are `open`. It lasts until the next call. */
  rest(open: readonly number[]): Multiset | undefined {
    const { rest } = this.context;
    return rest.setToDifference(this.units, this.list, this.context.known(this.part, open))
      ? rest
      : undefined;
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
  return { start: () => context.build(object, false) !== MISSING, blame: within.blame };
}

/** Chooses the object of a part that an inner pattern is to match. */
export function pickStep(context: MatchContext, within: PartMatch, object: CompiledObject): SearchStep {
  const { registers, table } = context;
  const { register, kind, count } = object;
  let place = 0;
  const advance = (from: number): boolean => {
    const { list, gone } = within;
    for (place = from; place < table.lengthOf(list); place++) {
      const term = (registers[register] = table.termAt(list, place));
      if (table.kindOf(term).rank > kind.rank) break;
      if (table.kindOf(term) === kind && table.countAt(list, place) - (gone?.get(term) ?? 0) >= count)
        return true;
    }
    return false;
  };
  const isStillThere = (): boolean =>
    table.countIn(within.list, registers[register]) - (within.gone?.get(registers[register]) ?? 0) >= count;
  return {
    start: () => advance(0),
    next: () => advance(place + 1),
    holds: within.isCurly ? isStillThere : undefined,
    compare: (a, b) => table.compare(a[register], b[register]),
    blame: within.blame,
  };
}

/** The part must hold all of the pattern but the variables that are `open`. */
export function includesStep(within: PartMatch, open: readonly number[]): SearchStep {
  const start = (): boolean => within.fits(open) > 0;
  return { start, holds: within.isCurly ? start : undefined, blame: within.blame };
}

export function equalsStep(context: MatchContext, within: PartMatch): SearchStep {
  const start = (): boolean => {
    const known = context.known(within.part);
    return known.units === within.units && known.toList(false) === within.list;
  };
  return { start, blame: within.blame };
}

/** Gives the part's one open variable what is left. */
export function solveStep(
  { registers }: MatchContext,
  within: PartMatch,
  register: number,
  count: number,
): SearchStep {
  const open = [register];
  const start = (): boolean => {
    const rest = within.rest(open);
    if (!rest) return false;
    registers[register + 1] = rest.dividedList(count);
    registers[register] = rest.units;
    return registers[register + 1] !== MISSING;
  };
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
  const { registers, table } = context;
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
  return {
    start() {
      const rest = within.rest(open);
      if (!rest) return false;
      units = terms.length = maxCounts.length = places.length = counts.length = 0;
      maxUnits = quotient(rest.units, count);
      for (let at = 0; at < rest.size; at++) {
        if (rest.countAt(at) < count) continue;
        terms.push(rest.termAt(at));
        maxCounts.push(quotient(rest.countAt(at), count));
      }
      return bind();
    },
    next: () => (nextObjects() || ++units <= maxUnits) && bind(),
    compare: (a, b) => compareValues(valueIn(a), valueIn(b)),
    blame: within.blame,
  };
}

export function comparisonStep(
  context: MatchContext,
  { written, left, right }: CompiledComparison,
): SearchStep {
  const { operator } = written;
  const start = (): boolean => {
    const greater = context.filled(right);
    const { units } = greater;
    const list = greater.toList(true);
    const lesser = context.filled(left);
    if (units > LIMITS.count) throw countPastLimit();
    const isEqual = lesser.units === units && lesser.toList(false) === list;
    switch (operator) {
      case '==':
        return isEqual;
      case '!=':
        return !isEqual;
      case '<=':
        return isEqual || lesser.timesIn(units, list) > 0;
      case '<':
        return !isEqual && lesser.timesIn(units, list) > 0;
    }
  };
  const valueOf = (side: CompiledPart) => context.valueOf(context.filled(side));
  return {
    start,
    blame: () => ({ kind: 'comparison', comparison: written, left: valueOf(left), right: valueOf(right) }),
  };
}
