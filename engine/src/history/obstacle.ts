import { variablesOf } from '../model/rule';
import type { AnyCell, CellRef, PRule, Occurrence } from '../model/rule';
import type { Copies, Instance } from '../run/application';
import type { Machine } from '../run/machine';
import { UNBOUND } from './nearest-instance';

/** `count` is how many more copies it would take to have the `needed` ones. */
export type Shortage = Occurrence & { readonly needed: number };

/** What keeps an instance from applying to a cell's contents. Objects name cells, but for `UNBOUND` variables. */
export type Obstacle =
  | { readonly kind: 'lacks'; readonly missing: readonly Shortage[] }
  | { readonly kind: 'inhibited'; readonly by: readonly Copies[] }
  /** The rule has more variables than the module has cells. */
  | { readonly kind: 'no-instance' };

/** For an instance, perhaps partial, of a rule without terms, which the machine does not find applicable. */
export function obstacleTo(machine: Machine, cell: number, rule: PRule, instance: Instance): Obstacle {
  const { topology } = machine;
  const variables = variablesOf(rule);
  if (variables.length > topology.cellCount) return { kind: 'no-instance' };
  const cellOf = (ref: CellRef | AnyCell): number => {
    if (ref.kind === 'variable') return instance[variables.indexOf(ref.name)];
    return ref.kind === 'self' ? cell : ref.kind === 'any' ? UNBOUND : (topology.indexOf(ref.id) as number);
  };

  const needs = new Map<string, Occurrence>();
  for (const { name, subscripts, count } of [...rule.left, ...rule.promoters]) {
    const ground = subscripts.map((ref): CellRef =>
      cellOf(ref) === UNBOUND ? ref : { kind: 'cell', id: topology.structure.cells[cellOf(ref)] },
    );
    const key = JSON.stringify([name, ground]);
    needs.set(key, { name, subscripts: ground, count: count + (needs.get(key)?.count ?? 0) });
  }
  const missing = [...needs.values()].flatMap((need) => {
    const cells = need.subscripts.map(cellOf);
    const held = cells.includes(UNBOUND) ? 0 : machine.count(cell, need.name, cells);
    return held < need.count ? [{ ...need, count: need.count - held, needed: need.count }] : [];
  });
  if (missing.length > 0) return { kind: 'lacks', missing };

  const inhibits = (held: Copies): boolean =>
    rule.inhibitors.some(
      ({ name, subscripts }) =>
        name === held.name &&
        !held.parts &&
        subscripts.every((ref, place) => [UNBOUND, held.subscripts[place]].includes(cellOf(ref))),
    );
  return { kind: 'inhibited', by: machine.contentsOf(cell).filter(inhibits) };
}
