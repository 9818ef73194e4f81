import type { Check, Module } from '../model/module';
import type { Occurrence, PRuleSet } from '../model/rule';
import { startsOf } from '../model/starts';

/** The analyses of states and ordered rules are for P modules alone. */
export type System = (Module | Check) & { readonly ruleSet: PRuleSet };
export type PModule = Module & System;

export const isPSystem = <Given extends Module | Check>(system: Given): system is Given & System =>
  system.ruleSet.kind === 'p';

/** A cell may have any number of neighbors, so their objects count as a picked number does. */
export function possibleStarts(
  system: System,
): { ruleSet: PRuleSet; state: string; contents: Occurrence[] }[] {
  const known = (system.known ?? []).map(({ name }): Occurrence => ({
    name,
    subscripts: [{ kind: 'variable', name: 'j' }],
    count: 1,
    countName: name,
  }));
  return Array.from(
    startsOf(system),
    ({ ruleSet = system.ruleSet, state = ruleSet.states[0], contents }) => ({
      ruleSet,
      state,
      contents: [...contents, ...known],
    }),
  );
}
