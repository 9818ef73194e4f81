import { variablesOf } from '../model/rule';
import type { CellRef, PRule, Occurrence } from '../model/rule';
import type { Topology } from '../model/topology';
import type { Copies, Instance } from '../run/application';

/** In a partial instance, a variable that no object present gives a cell. */
export const UNBOUND = -1;

/** This only picks which instance to talk about, so a good one will do where the best is too hard to find. */
const MAX_TRIES = 200_000;
/** The search recurses once for each object. */
const MAX_OBJECTS = 200;

/** The instance, perhaps partial, for which the contents have the most of the rule's left side and promoters. */
export function nearestInstance(
  rule: PRule,
  cell: number,
  contents: readonly Copies[],
  topology: Topology,
): Instance {
  const variables = variablesOf(rule);
  // The others are there or not whatever the instance.
  const needs = [...rule.left, ...rule.promoters]
    .filter(({ subscripts }) => subscripts.length > 0)
    .slice(0, MAX_OBJECTS);
  const spare = contents.map(({ count }) => count);
  let best = { instance: variables.map(() => UNBOUND), found: 0 };
  let tries = 0;

  const bind = (instance: number[], ref: CellRef, subscript: number): boolean => {
    if (ref.kind !== 'variable') return subscript === (ref.kind === 'self' ? cell : topology.indexOf(ref.id));
    const place = variables.indexOf(ref.name);
    if (instance[place] === UNBOUND && !instance.includes(subscript)) instance[place] = subscript;
    return instance[place] === subscript;
  };
  const matched = (instance: number[], need: Occurrence, held: Copies): number[] | undefined => {
    const bound = [...instance];
    const fits = need.subscripts.every((ref, place) => bind(bound, ref, held.subscripts[place]));
    return fits ? bound : undefined;
  };
  // An object that is there in part counts in part, so that `a^2` with one `a` is nearer than with none.
  const search = (next: number, instance: number[], found: number): void => {
    if (found > best.found) best = { instance, found };
    if (next === needs.length) return;
    const cannotImprove = (): boolean => found + needs.length - next <= best.found || tries > MAX_TRIES;
    const need = needs[next];
    for (let at = 0; at < contents.length && !cannotImprove(); at++) {
      if (contents[at].name !== need.name || contents[at].parts || spare[at] === 0) continue;
      tries++;
      const bound = matched(instance, need, contents[at]);
      if (!bound) continue;
      const taken = Math.min(spare[at], need.count);
      spare[at] -= taken;
      search(next + 1, bound, found + taken / need.count);
      spare[at] += taken;
    }
    if (!cannotImprove()) search(next + 1, instance, found);
  };
  search(0, best.instance, 0);
  return best.instance;
}
