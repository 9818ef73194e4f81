import { LIMITS } from '../../model/limits';
import type { Topology } from '../../model/topology';
import type { Bags } from '../bags';
import type { Effort } from '../effort';
import type { ObjectKind, Program } from '../program';
import { sortTerms } from './sorting';
import { TermTable } from './table';
import type { SavedTerms } from './table';
import { TermIndex } from './term-index';
import type { IndexSpec } from './term-index';
import { Values } from './values';
import { WorkedCopies } from './worked-copies';
import type { OpenCopy } from './worked-copies';

export interface SavedTermStore {
  readonly table: SavedTerms;
  readonly worked: readonly OpenCopy[];
}

/** Above every ID. */
export const NO_MORE = 2 ** 30;
/** About what is left for the table, of the memory that a run's terms may take. */
const MAX_WORDS_IN_USE = LIMITS.termBytes / 6.5;
/** So few stay in the processor's cache. */
const LEAST_WORDS_TO_COLLECT = 2 ** 13;

/** What a store needs for terms, beside the bags in which their IDs are the keys. */
export class TermStore {
  readonly table: TermTable;
  readonly values: Values;
  readonly worked: WorkedCopies;
  /** By bag, and then by name. They are built when a rule asks, and can be dropped at any time. */
  private readonly indexes = new Map<number, Map<string, TermIndex>>();
  private wordsDue = 0;
  private nodesDue = 0;

  constructor(
    private readonly program: Program,
    private readonly topology: Topology,
    private readonly bags: Bags,
    effort: Effort,
  ) {
    this.table = new TermTable(program, topology.structure.cells, effort);
    this.values = new Values(this.table, topology);
    this.worked = new WorkedCopies(this.table);
    this.idsChanged();
  }

  /** Returns the term's new count. */
  add(bag: number, term: number, count: number): number {
    const total = this.bags.add(bag, term, count);
    if (total === count && this.indexes.size > 0) this.addToIndexes(bag, term);
    return total;
  }

  private addToIndexes(bag: number, term: number): void {
    for (const index of this.indexes.get(bag)?.values() ?? []) {
      index.add(term);
      if (index.isWornOut) this.indexes.delete(bag);
    }
  }

  /** Puts up to `limit` of the bag's terms in `found`, in no useful order, with those that braces are working on. */
  gather(bag: number, kind: ObjectKind, found: number[], limit = Infinity): number {
    const { bags, table, worked } = this;
    let count = 0;
    bags.every(bag, (term) => ((found[count++] = term | 0), count < limit));
    if (worked.all.length === 0) return count;
    for (const term of worked.terms()) {
      if (count === limit) break;
      if (table.kindOf(term) === kind && bags.count(bag, term) === 0) found[count++] = term;
    }
    return count;
  }

  inOrder(
    bag: number,
    compare: (a: number, b: number) => number,
  ): { terms: number[]; countOf(term: number): number } {
    const terms: number[] = [];
    const counts = new Map<number, number>();
    this.bags.forEach(bag, (term, count) => {
      terms.push(term | 0);
      if (count !== 1) counts.set(term, count);
    });
    return { terms: sortTerms(this.table, terms, compare), countOf: (term) => counts.get(term) ?? 1 };
  }

  isIndexed(bag: number): boolean {
    return this.indexes.size > 0 && this.indexes.has(bag);
  }

  indexOf(bag: number, kind: ObjectKind, { name, places }: IndexSpec): TermIndex {
    let indexes = this.indexes.get(bag);
    if (!indexes) this.indexes.set(bag, (indexes = new Map()));
    let index = indexes.get(name);
    if (!index) {
      const terms: number[] = [];
      this.gather(bag, kind, terms);
      indexes.set(name, (index = new TermIndex(this.table, places, terms)));
    }
    return index;
  }

  /** Drops the terms that no cell holds, once they may be most of all. Only between steps, since IDs change. */
  collectIfDue(): void {
    if (this.table.wordCount >= this.wordsDue || this.table.nodeCount >= this.nodesDue) this.collect();
  }

  private collect(): void {
    const { table, program, bags } = this;
    const kinds = program.objects.filter(({ partCount }) => partCount > 0);
    const isNearLimit = table.wordCount > LIMITS.termBytes / 16 || table.nodeCount > LIMITS.terms / 4;
    const forEachRoot = (replace: (term: number) => number): void => {
      for (let cell = 0; cell < this.topology.cellCount; cell++)
        for (const kind of kinds) bags.rekey(program.bagOf(cell, kind), replace);
    };
    if (table.collect(forEachRoot, isNearLimit ? 0.99 : 0.6)) this.idsChanged();
    else this.scheduleCollection();
  }

  save(): SavedTermStore {
    return { table: this.table.save(), worked: this.worked.save() };
  }

  restore({ table, worked }: SavedTermStore): void {
    this.table.restore(table);
    this.worked.restore(worked);
    this.idsChanged();
  }

  private idsChanged(): void {
    if (this.indexes.size > 0) this.indexes.clear();
    this.values.forget();
    this.scheduleCollection();
  }

  private scheduleCollection(): void {
    const { wordCount, nodeCount } = this.table;
    const roots = this.topology.cellCount * this.program.bagCount;
    this.wordsDue = Math.min(
      3 * wordCount + roots + LEAST_WORDS_TO_COLLECT,
      (wordCount + MAX_WORDS_IN_USE) / 2,
    );
    this.nodesDue = Math.floor((nodeCount + LIMITS.terms) / 2);
  }
}
