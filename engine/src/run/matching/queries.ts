import type { Mismatch } from '../../model/mismatch';
import type { Occurrence } from '../../model/rule';
import type { Copies, Match, WorkedCopy } from '../application';
import type { InternedRule } from '../program';
import type { Runtime } from '../runtime';
import { PastLimit } from '../past-limit';
import { TermRule } from './term-rule';

/** Questions about rules as a cell's contents stand. They have searches of their own, and leave a turn undisturbed. */
export class TermQueries {
  private readonly rules: TermRule[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** Also true if finding out passes a limit, since the run then stops with that error and does not halt. */
  mayApply(cell: number, interned: InternedRule): boolean {
    try {
      return this.begin(cell, interned).first();
    } catch (error) {
      if (error instanceof PastLimit) return true;
      throw error;
    }
  }

  matches(cell: number, interned: InternedRule, limit: number): (Match & { times: number })[] {
    return this.asking(cell, interned, (rule) => {
      const matches = [];
      while (matches.length < limit && (matches.length === 0 ? rule.first() : rule.next()))
        matches.push({ ...rule.match(), times: rule.times() });
      return matches;
    });
  }

  mismatch(cell: number, interned: InternedRule): Mismatch | undefined {
    return this.asking(cell, interned, (rule) => {
      if (rule.first()) return undefined;
      const explainer = new TermRule(this.runtime, interned, 'reasons');
      explainer.context.begin(cell);
      return explainer.mismatch();
    });
  }

  objectsOf(cell: number, interned: InternedRule, match: Match, objects: readonly Occurrence[]): Copies[] {
    return this.asking(cell, interned, (rule) => rule.objectsIn(match, objects));
  }

  workedCopies(): WorkedCopy[] {
    const { store } = this.runtime;
    const { worked, table, values } = store.terms;
    return worked.all.map((open) => ({
      original: store.copiesOf(table.kindOf(open.term), open.term, 1),
      copy: open.copy,
      remaining: open.parts.map((_, at) => values.valueOfMultiset(worked.remaining(open, at))),
      arriving: open.parts.map((_, at) => values.valueOfMultiset(worked.arriving(open, at))),
    }));
  }

  private begin(cell: number, interned: InternedRule): TermRule {
    const rule = (this.rules[interned.id] ??= new TermRule(this.runtime, interned));
    rule.context.begin(cell);
    return rule;
  }

  private asking<Result>(cell: number, interned: InternedRule, question: (rule: TermRule) => Result): Result {
    try {
      return question(this.begin(cell, interned));
    } catch (error) {
      return this.runtime.blame(error, cell, interned.id);
    }
  }
}
