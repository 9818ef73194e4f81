// A rule with variables of multisets has endlessly many instances, so the editor shows those that match.
import { cellsWithRule } from '#engine/analysis/instances';
import type { PModule } from '#engine/analysis/system';
import { valueVariablesOf } from '#engine/model/parts';
import type { PRule } from '#engine/model/rule';
import { cellText } from '#engine/notation/paper';
import type { Match } from '#engine/run/application';
import { PMachine } from '#engine/run/p-machine';
import { ALLOWANCES, defaultRunOf } from './default-run';

export const CELLS_SEARCHED = 200;

export interface Matches {
  readonly cell: number;
  /** The step in whose course they match. Undefined: in the initial contents. */
  readonly step?: number;
  readonly found: readonly Match[];
}

export const hasValueVariables = (rule: PRule): boolean => valueVariablesOf(rule).length > 0;

/**
 * Up to `limit`, in the initial contents of the first cell that has any. If that cell starts in another state than the
 * rule's, those where the run first applies the rule say more. With `only`, in that cell alone. The module must have no
 * errors. Throws a `UserError` past a limit of the engine.
 */
export function matchesOf(module: PModule, rule: PRule, limit: number, only?: number): Matches | undefined {
  const machine = new PMachine(module, ALLOWANCES);
  const initial = firstMatches(
    machine,
    only === undefined ? cellsWithRule(module, rule) : [only],
    rule,
    limit,
  );
  if (initial && machine.stateOf(initial.cell) === rule.from) return initial;
  const applied = defaultRunOf(module).records.get(rule)?.cells;
  if (!applied || (only !== undefined && !applied.has(only))) return initial;
  machine.observe({ watches: (other) => other === rule, before: ({ cell }) => cell === (only ?? cell) });
  machine.run();
  const { pending } = machine;
  return (
    pending && { cell: pending.cell, step: pending.step, found: machine.matches(pending.cell, rule, limit) }
  );
}

function firstMatches(
  machine: PMachine,
  cells: Iterable<number>,
  rule: PRule,
  limit: number,
): Matches | undefined {
  let searched = 0;
  for (const cell of cells) {
    const found = machine.matches(cell, rule, limit);
    if (found.length > 0) return { cell, found };
    if (++searched === CELLS_SEARCHED) break;
  }
  return undefined;
}

/** `in σ1 of M, at the start` */
export function placeOfMatches({ name, structure }: PModule, { cell, step }: Matches): string {
  return `in ${cellText(structure.cells[cell])} of ${name}, ${step === undefined ? 'at the start' : `in step ${step}`}`;
}
