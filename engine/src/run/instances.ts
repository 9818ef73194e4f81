import { appliesOneInstanceOnly } from '../model/rule';
import type { CellRef } from '../model/rule';
import type { Instance } from './application';
import { fitTogether } from './choices/competition';
import { ruleCode } from './code/rule-code';
import type { RuleCode } from './code/rule-code';
import type { InternedRule } from './program';
import type { Runtime } from './runtime';

/** Questions about a rule's instances in one cell, as its contents stand. */
export class Instances {
  private readonly linked: RuleCode[] = [];

  constructor(private readonly runtime: Runtime) {}

  codeOf(rule: InternedRule): RuleCode {
    return (this.linked[rule.id] ??= ruleCode(this.runtime.program, rule)(this.runtime));
  }

  /** The first `limit` applicable instances that come after `previous`. */
  applicable(cell: number, rule: InternedRule, limit: number, previous?: Instance): Instance[] {
    return this.collect(this.codeOf(rule).search, cell, rule, limit, previous);
  }

  /** Those after `previous` that some order of the instances could apply. */
  candidates(cell: number, rule: InternedRule, previous?: Instance): Instance[] {
    const limit = this.runtime.maxCandidates(rule.variables.length);
    const { search, searchPossible } = this.codeOf(rule);
    const found = this.collect(
      appliesOneInstanceOnly(rule.rule) ? search : searchPossible,
      cell,
      rule,
      limit + 1,
      previous,
    );
    if (found.length <= limit) return found;
    this.runtime.refuseCandidates(cell, rule.id, limit);
  }

  orderMatters(cell: number, rule: InternedRule, candidates: readonly Instance[]): boolean {
    if (candidates.length < 2) return false;
    const { program, store, fixed } = this.runtime;
    const cellOf = (ref: CellRef, instance: Instance): number => {
      if (ref.kind === 'variable') return instance[rule.variables.indexOf(ref.name)];
      return ref.kind === 'self' ? cell : fixed[program.fixedCells.get(ref.id)?.id ?? 0];
    };
    const fit = fitTogether(rule.rule, candidates, (object, instance) => {
      const kind = program.objectOf(object);
      const key = store.keyOf(object.subscripts.map((ref) => cellOf(ref, instance)));
      return { key: `${kind.id} ${key}`, held: store.count(cell, kind, key) };
    });
    return !fit || candidates.some((instance) => this.codeOf(rule).times(cell, instance) === 0);
  }

  private collect(
    search: RuleCode['search'],
    cell: number,
    rule: InternedRule,
    limit: number,
    previous?: Instance,
  ): Instance[] {
    const found: Instance[] = [];
    if (limit <= 0 || previous?.length === 0) return found;
    const start = previous ? [...previous] : rule.variables.map(() => 0);
    if (previous) start[start.length - 1]++;
    search(cell, start, (instance) => found.push(instance) >= limit);
    return found;
  }
}
