import { ruleSetsOf } from '../../model/module';
import type { Check, Module } from '../../model/module';
import type { Rule } from '../../model/rule';

/** Each rule once, also if several of the rule sets inherit it. Between threads, a rule is its place in this list. */
export function rulesOf(system: Module | Check): Rule[] {
  return [...new Set(ruleSetsOf(system).flatMap((ruleSet): readonly Rule[] => ruleSet.rules))];
}
