import type { Decision, ScriptedChoices } from '../../model/module';
import { variablesOf } from '../../model/rule';
import type { Topology } from '../../model/topology';
import type { ChoicePoint, Chooser } from '../chooser';

/**
 * Follows a module's `pick step` lines. Where they are silent, or no longer fit because the rules were edited,
 * `otherwise` chooses, so that a counterexample still runs after its fault is repaired.
 */
export function scriptedChooser(
  script: readonly ScriptedChoices[],
  topology: Topology,
  otherwise: Chooser,
): Chooser {
  const { cells } = topology.structure;
  const lines = new Map<string, readonly Decision[]>();
  for (const { step, cell, decisions } of script) {
    lines.set(`${step} ${cell}`, [...(lines.get(`${step} ${cell}`) ?? []), ...decisions]);
  }
  const decisionAt = ({ step, cell, made }: ChoicePoint, ahead = 0): Decision | undefined =>
    lines.get(`${step} ${cells[cell]}`)?.[made + ahead];
  const receiverIn = (neighbors: Int32Array, decision?: Decision): number =>
    decision?.kind === 'receiver' ? neighbors.indexOf(topology.indexOf(decision.id) ?? -1) : -1;

  return {
    instance(at, candidates) {
      const decision = decisionAt(at);
      if (decision?.kind !== 'instance') return otherwise.instance(at, candidates);
      const variables = variablesOf(at.rule);
      const position = candidates.findIndex((instance) =>
        decision.bindings.every(({ variable, id }) => cells[instance[variables.indexOf(variable)]] === id),
      );
      return position >= 0 ? position : otherwise.instance(at, candidates);
    },
    receiver(at, neighbors) {
      const position = receiverIn(neighbors, decisionAt(at));
      return position >= 0 ? position : otherwise.receiver(at, neighbors);
    },
    split(at, neighbors, copies) {
      const shares = new Array<number>(neighbors.length).fill(0);
      let undealt = copies;
      for (let ahead = 0; undealt > 0; ahead++) {
        const decision = decisionAt(at, ahead);
        const position = receiverIn(neighbors, decision);
        if (decision?.kind !== 'receiver' || position < 0 || shares[position] > 0) break;
        undealt -= shares[position] = decision.copies ?? 1;
      }
      return undealt === 0 ? shares : otherwise.split(at, neighbors, copies);
    },
  };
}
