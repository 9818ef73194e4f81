import type { OpenCopy } from '../terms/worked-copies';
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
  /** The last answer of `held`, which one application asks for several times. */
  private heldCount = 0;
  private heldTerm = 0;
  private heldVersion = -1;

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
    const { context, term } = this;
    if (this.heldTerm !== term || this.heldVersion !== context.version) {
      this.heldCount = context.held(this.object.kind, term);
      this.heldTerm = term;
      this.heldVersion = context.version;
    }
    return this.heldCount;
  }

  /** Its target, if braces have already worked on it. */
  get openCopy(): OpenCopy | undefined {
    return this.role === 'works' ? this.context.worked.find(this.term, this.copy) : undefined;
  }

  take(count: number): void {
    const { store, registers } = this.context;
    const { kind } = this.object;
    store.remove(registers[SELF], kind, store.keyOfTerm(kind, this.term), count);
    this.context.version++;
  }

  joinRivals(rivals: Claim[]): void {
    this.rivals = rivals;
    rivals.push(this);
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
}
