import type { OpenCopy } from '../terms/worked-copies';
import type { Code } from './code';
import { keyOf } from './contents';
import type { MatchContext } from './context';
import { SELF } from './patterns';
import type { CompiledObject } from './patterns';

export type ClaimRole = 'takes' | 'keeps' | 'works';

/** One outermost object of a pattern, and what it asks of the cell's contents. */
export class Claim {
  /** With those of the same kind, which may turn out to be the same object; in the order of the search. */
  private rivals: Claim[] = [];
  /** Set by `addUp`: what one application takes of its object, what must stay, and the copies that it opens. */
  taken = 0;
  kept = 0;
  opened = 0;

  constructor(
    private readonly context: MatchContext,
    readonly object: CompiledObject,
    readonly role: ClaimRole,
    /** For braces, the register that holds the number of the copy. */
    readonly copyRegister: number,
  ) {}

  get term(): number {
    return this.context.registers[this.object.register];
  }

  get copy(): number {
    return this.context.registers[this.copyRegister];
  }

  get held(): number {
    const { store, registers } = this.context;
    const { kind } = this.object;
    return store.count(registers[SELF], kind, store.keyOfTerm(kind, this.term));
  }

  /** Its target, if braces have already worked on it. */
  get openCopy(): OpenCopy | undefined {
    return this.role === 'works' ? this.context.worked.find(this.term, this.copy) : undefined;
  }

  /** Code that takes copies of its object from the cell. */
  take(count: Code): Code {
    return this.inCell('remove', `, ${count}`);
  }

  joinRivals(rivals: Claim[]): void {
    this.rivals = rivals;
    rivals.push(this);
  }

  /** Code for `isMet`, once it has joined its rivals. */
  get met(): Code {
    return this.isAlone
      ? `${this.inCell('count')} >= ${this.object.count}`
      : this.context.js`${this}.isMet()`;
  }

  /** Whether only the cell's count of its object decides if it is met. */
  get isAlone(): boolean {
    return this.role !== 'works' && this.rivals[0] === this;
  }

  /** For a term: code for its bag. */
  get bag(): Code {
    const { program } = this.context.store;
    return `r[${SELF}] * ${program.bagCount} + ${program.bagOf(0, this.object.kind)}`;
  }

  /** Whether the cell has enough for this claim, on top of the earlier ones. */
  isMet(): boolean {
    const { term } = this;
    let needed = 0;
    for (const rival of this.rivals) {
      if (rival.term !== term) continue;
      if (rival !== this && rival.role === 'works' && this.role === 'works' && rival.copy === this.copy)
        return false;
      if (!rival.openCopy) needed += rival.object.count;
      if (rival === this) break;
    }
    return needed === 0 || needed <= this.held;
  }

  /** Adds up all the claims on its object. False if an earlier claim has that object, and so speaks for them. */
  addUp(): boolean {
    const { term } = this;
    let isFirst = false;
    this.taken = this.kept = this.opened = 0;
    for (const rival of this.rivals) {
      if (rival.term !== term) continue;
      if (!(isFirst ||= rival === this)) return false;
      if (rival.role === 'takes') this.taken += rival.object.count;
      else if (rival.role === 'keeps') this.kept += rival.object.count;
      else if (!rival.openCopy) this.opened++;
    }
    return true;
  }

  /** A call about its object. A term needs only its bag, which is quicker than the store. */
  private inCell(method: 'count' | 'remove', more = ''): Code {
    const { context, object } = this;
    const { js, store } = context;
    const place =
      object.kind.partCount > 0
        ? js`${store.bags}.${method}(${this.bag}`
        : js`${store}.${method}(r[${SELF}], ${object.kind}`;
    return `${place}, ${keyOf(context, object)}${more})`;
  }
}
