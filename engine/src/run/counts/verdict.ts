import { ruleName } from '../../model/rule';
import type { Rule } from '../../model/rule';
import { listed } from '../../text/words';

/** What a step does with one rule of a membrane or a neuron. */
export interface Verdict {
  readonly rule: Rule;
  /** `lost`: it was enabled, but others were chosen. `outranked`: a rule above it kept it out. */
  readonly kind:
    'applied' | 'lacks' | 'inhibited' | 'no-receiver' | 'outranked' | 'lost' | 'dissolved' | 'waiting';
  /** One clause, such as `lacks a²`. */
  readonly text: string;
  /** The rules that the text names. */
  readonly by: readonly Rule[];
}

/** `rule 1 and the rule at line 5`. */
export const rulesText = (rules: readonly Rule[]): string =>
  listed(rules.map((rule) => `${rule.label === undefined ? 'the rule' : 'rule'} ${ruleName(rule)}`));
