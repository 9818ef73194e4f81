// Goes through the objects of a cell that a pattern might match.
import { hasBraces } from '../../model/parts';
import type { SortedTerms } from '../terms/sorted-terms';
import { MISSING, mixed } from '../terms/table';
import { MAX_UNSORTED, indexSpec, keyWithPart } from '../terms/term-index';
import type { IndexSpec, TermPlace } from '../terms/term-index';
import { NO_MORE } from '../terms/term-store';
import { allOf } from './code';
import type { Code } from './code';
import { Contents, build, buildWithin } from './contents';
import type { MatchContext } from './context';
import { SELF } from './patterns';
import type { CompiledObject } from './patterns';

export interface CellScan {
  begin(): void;
  /** The next object after `previous`, which is `MISSING` at first; or `MISSING`. */
  after(previous: number): number;
  compare(a: number, b: number): number;
}

/** A place in a pattern that is bound before the scan. */
interface BoundPlace extends TermPlace {
  readonly object: CompiledObject;
}

type IsBound = (register: number) => boolean;

const MAX_INDEXES = 3;

export function cellScan(
  context: MatchContext,
  object: CompiledObject,
  isBound: IsBound,
  needsOrder: boolean,
): CellScan {
  if (object.kind.partCount === 0)
    return new SubscriptScan(context, object, object.subscripts.findIndex(isBound));
  return new TermScan(context, object, boundPlaces(object, isBound, []), needsOrder);
}

function boundPlaces(object: CompiledObject, isBound: IsBound, path: TermPlace['path']): BoundPlace[] {
  if (path.length > 0 && object.needs.every(isBound)) return [{ path, what: 'object', at: 0, object }];
  const subscripts = object.subscripts.flatMap((register, at): BoundPlace[] =>
    isBound(register) ? [{ path, what: 'subscript', at, object }] : [],
  );
  // An index has a term as it was, before braces took anything from it.
  const mayHaveChanged = (at: number): boolean =>
    path.length === 0 && object.kind.curlyParts.has(at) && hasBraces(object.written);
  const parts = object.parts.flatMap((part, at): BoundPlace[] =>
    part.needs.every(isBound) && !mayHaveChanged(at)
      ? [{ path, what: 'part', at, object }]
      : part.objects.flatMap((inner) =>
          boundPlaces(inner, isBound, [...path, { part: at, kind: inner.kind }]),
        ),
  );
  return [...subscripts, ...parts];
}

/** For an object without parts, whose bags are ordered by subscript. */
class SubscriptScan implements CellScan {
  private readonly fields: number[] = [];

  constructor(
    private readonly context: MatchContext,
    private readonly object: CompiledObject,
    /** Which subscript is bound, or -1. */
    private readonly given: number,
  ) {}

  begin(): void {}

  after(previous: number): number {
    const { store, table, registers } = this.context;
    const { kind, subscripts } = this.object;
    const { fields } = this;
    const { cellCount, bags } = store;
    const bag = store.program.bagOf(registers[SELF], kind);
    if (this.given < 0) {
      const end = cellCount ** kind.arity;
      const key = bags.seek(bag, previous === MISSING ? 0 : store.keyOfTerm(kind, previous) + 1, end);
      return key === end ? MISSING : table.term(kind, store.subscriptsOf(kind, key), true);
    }
    const row = (fields[this.given] = registers[subscripts[this.given]]) * cellCount;
    const from = previous === MISSING ? 0 : table.subscriptOf(previous, 1 - this.given) + 1;
    const other = (fields[1 - this.given] = bags.seek(bag + this.given, row + from, row + cellCount) - row);
    return other === cellCount ? MISSING : table.term(kind, fields, true);
  }

  compare(a: number, b: number): number {
    const { table } = this.context;
    if (this.given < 0) return table.compareInCell(a, b);
    return table.subscriptOf(a, 1 - this.given) - table.subscriptOf(b, 1 - this.given);
  }
}

class TermScan implements CellScan {
  /** Each goes by all the outer places and one inner one. The shortest list that they give is taken. */
  private readonly indexes: { readonly spec: IndexSpec; readonly keyNow: () => number | undefined }[];
  private readonly hint = { chunk: 0, at: 0 };
  private readonly few: number[] = [];
  private fewCount = 0;
  /** Where the terms come from: `few`, the bag itself in the order of their IDs, or an index. */
  private source: 'few' | 'bag' | SortedTerms = 'few';
  private bag = 0;

  constructor(
    private readonly context: MatchContext,
    private readonly object: CompiledObject,
    private readonly places: readonly BoundPlace[],
    private readonly needsOrder: boolean,
  ) {
    const outer = places.filter(({ path }) => path.length === 0);
    const inner = places
      .filter(({ path }) => path.length > 0)
      .sort((a, b) => b.object.needs.length - a.object.needs.length);
    const lists =
      inner.length === 0 ? [outer] : inner.slice(0, MAX_INDEXES).map((place) => [...outer, place]);
    this.indexes = lists.map((list) => ({
      spec: indexSpec(list),
      keyNow: context.coder.lazily(() => keyCode(context, list)),
    }));
  }

  begin(): void {
    const { store, registers, isOrdered } = this.context;
    this.bag = store.program.bagOf(registers[SELF], this.object.kind);
    if (!(this.needsOrder && isOrdered) && this.places.length === 0) this.source = 'bag';
    else if (store.terms.isIndexed(this.bag) || !this.gatherFew()) this.lookUp();
  }

  after(previous: number): number {
    const { source } = this;
    if (source === 'bag') {
      const term = this.context.store.bags.seek(this.bag, previous + 1, NO_MORE) | 0;
      return term === NO_MORE ? MISSING : term;
    }
    if (source !== 'few') return source.after(previous, this.hint, this.isThere);
    let at = 0;
    if (previous !== MISSING) {
      while (at < this.fewCount && this.few[at] !== previous) at++;
      if (at++ === this.fewCount)
        for (at = 0; at < this.fewCount && this.compare(this.few[at], previous) < 0;) at++;
    }
    return at < this.fewCount ? this.few[at] : MISSING;
  }

  compare(a: number, b: number): number {
    return this.source === 'bag' ? a - b : this.context.table.compareInCell(a, b);
  }

  private readonly isThere = (term: number): boolean =>
    this.context.store.bags.count(this.bag, term) > 0 || this.context.worked.countOf(term) > 0;

  private gatherFew(): boolean {
    const count = this.context.store.terms.gather(this.bag, this.object.kind, this.few, MAX_UNSORTED + 1);
    if (count > MAX_UNSORTED) return false;
    this.settleForFew(this.few, count);
    return true;
  }

  private settleForFew(terms: readonly number[], count: number): void {
    const { few } = this;
    this.source = 'few';
    this.fewCount = count;
    for (let next = 0; next < count; next++) {
      const term = terms[next];
      let at = next;
      for (; at > 0 && this.compare(few[at - 1], term) > 0; at--) few[at] = few[at - 1];
      few[at] = term;
    }
  }

  private lookUp(): void {
    let shortest: SortedTerms | undefined;
    for (const { spec, keyNow } of this.indexes) {
      const key = keyNow();
      const found =
        key === undefined
          ? undefined
          : this.context.store.terms.indexOf(this.bag, this.object.kind, spec).find(key);
      if (typeof found !== 'object') {
        this.few[0] = found ?? MISSING;
        return this.settleForFew(this.few, found === undefined ? 0 : 1);
      }
      if (Array.isArray(found)) return this.settleForFew(found, found.length);
      if (!shortest || found.size < shortest.size) this.source = shortest = found;
    }
  }
}

/** The key that an index has for these places, or undefined if no term at all has such contents. */
function keyCode(context: MatchContext, places: readonly BoundPlace[]): Code {
  const { js, coder } = context;
  const [key, list] = [coder.temporary(), coder.temporary()];
  const mix = ({ what, at, object }: BoundPlace): Code => {
    const withWord = (register: number): Code => js`(${key} = ${mixed}(${key}, r[${register}]), true)`;
    if (what === 'subscript') return withWord(object.subscripts[at]);
    if (what === 'object') return `${build(context, object, false)} && ${withWord(object.register)}`;
    const contents = new Contents(context, object.parts[at]);
    return allOf([
      buildWithin(context, object.parts[at], false),
      `(${list} = ${contents.list(false)}) !== ${MISSING}`,
      js`(${key} = ${keyWithPart}(${key}, ${contents.units}, ${list}), true)`,
    ]);
  };
  return `(${key} = 0, ${allOf(places.map(mix))} ? ${key} : undefined)`;
}
