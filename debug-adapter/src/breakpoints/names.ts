import { cellTitle } from '#engine/history/wording';
import { statesOf } from '#engine/model/rule';
import type { Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { stateText } from '#engine/notation/paper';
import { didYouMean } from '#engine/text/suggest';
import { plainState } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import type { Breakpoint, Qualifiers } from './breakpoint';
import { qualified } from './qualifiers';

/** On the rule with that label, or else on entering that state. Throws a `UserError` if it cannot bind. */
export function namedBreakpoint(program: LaunchedModule, name: string, qualifiers: Qualifiers): Breakpoint {
  const common = { kind: 'application', reason: 'function breakpoint' } as const;
  const labelled = program.rules.filter(({ label }) => label === name.trim());
  if (labelled.length > 0)
    return qualified(program, { ...common, rules: new Set(labelled), test: () => true }, qualifiers, true);

  const state = plainState(name);
  const states = program.scope.ruleSets.flatMap(statesOf);
  if (!states.includes(state)) {
    const known = [...states, ...program.rules.flatMap(({ label }) => label ?? [])];
    throw new UserError(
      `${program.module.name} has no rule or state '${name.trim()}'.${didYouMean(state, known)}`,
    );
  }
  const entering = program.rules.filter((rule) => leadsInto(rule, state));
  if (entering.length === 0) throw new UserError(`No rule leads into '${state}' from another state.`);
  return qualified(
    program,
    {
      ...common,
      rules: new Set(entering),
      test(machine, { cell, crashes, phase }) {
        if (machine.kind === 'p') return !crashes && !machine.hasMoved(cell);
        return phase !== (state === 'open' ? 'closes' : 'fires');
      },
      details: (_, { cell }) => ({ text: `${cellTitle(program, cell)} enters ${stateText(state)}.` }),
    },
    qualifiers,
  );
}

function leadsInto(rule: Rule, state: string): boolean {
  switch (rule.kind) {
    case 'p':
      return rule.to === state && rule.from !== state;
    case 'membranes':
      return rule.dissolves && state === 'dissolved';
    case 'neurons':
      return rule.delay > 0;
    case 'input':
      return false;
  }
}
