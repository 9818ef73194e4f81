import type { Instance } from '../application';
import type { InternedRule, Program } from '../program';
import { effectsCode } from './effects';
import { compileCode } from './link';
import type { Linkable } from './link';
import { Matcher } from './matcher';
import { Operands } from './operands';

/** Visits instances in order, from `start` on, until `visit` returns true. */
type Search = (cell: number, start: Instance, visit: (instance: Instance) => boolean) => void;

/** One rule's matching and effects as separate functions, for going one application at a time. */
export interface RuleCode {
  readonly search: Search;
  /** Also finds the instances that are inhibited only by what other instances may consume. */
  readonly searchPossible: Search;
  isPossible(cell: number, instance: Instance): boolean;
  /** 0 if the instance is not applicable. */
  times(cell: number, instance: Instance): number;
  apply(cell: number, instance: Instance, times: number): void;
}

const compiled = new WeakMap<InternedRule, Linkable<RuleCode>>();

export function ruleCode(program: Program, interned: InternedRule): Linkable<RuleCode> {
  let code = compiled.get(interned);
  if (!code)
    compiled.set(interned, (code = compileCode(program, ruleSource(new Operands(program, interned)))));
  return code;
}

function ruleSource(operands: Operands): string {
  const [matcher, optimistic] = [new Matcher(operands), new Matcher(operands, true)];
  const variables = operands.interned.variables.map((_, level) => `v${level}`);
  const found = `if (visit([${variables.join(', ')}])) return;`;
  const search = (by: Matcher): string =>
    `(cell, start, visit) {\nconst { words } = bags;\n${by.search(found, { resumes: true })}\n}`;
  const bind = `const { words } = bags${variables.map((name, level) => `, ${name} = instance[${level}]`).join('')};`;
  return `return {
search${search(matcher)},
searchPossible${search(optimistic)},
isPossible(cell, instance) { ${bind} return ${optimistic.applicable()}; },
times(cell, instance) { ${bind} return ${matcher.applicable()} ? ${matcher.times()} : 0; },
apply(cell, instance, times) { ${bind}\n${effectsCode(operands, matcher, { keepsDropped: true, countsByReceiver: true })}\n},
};`;
}
