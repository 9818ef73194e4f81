// Claims that are made of each cell by itself, and so need to be tested only where a cell has changed.
import { isCounter } from './configuration';
import { negation, operandsOf } from './resolved';
import type { Resolved } from './resolved';

/** A claim holds if all of its conjuncts do. One with a slot must hold with each cell in that slot. */
export interface Conjunct {
  readonly slot?: number;
  readonly body: Resolved;
}

export function conjunctsOf(node: Resolved): Conjunct[] {
  if (node.kind === 'binary' && node.operator === 'and') return operandsOf(node).flatMap(conjunctsOf);
  const isNegated = node.kind === 'not';
  const inner = isNegated ? node.operand : node;
  const isOfAll = inner.kind === 'quantified' && inner.quantifier === (isNegated ? 'some' : 'all');
  if (!isOfAll || !staysInCell(inner.body, inner.slot)) return [{ body: node }];
  return [{ slot: inner.slot, body: isNegated ? negation(inner.body) : inner.body }];
}

/** Whether its value depends on nothing that changes in a run, but for the cell in this slot. */
export function staysInCell(node: Resolved, slot?: number): boolean {
  if (node.kind === 'initially') return true;
  if (['acyclic', 'result', 'tree', 'train'].includes(node.kind) || isCounter(node.kind)) return false;
  if ('at' in node && !(node.at.kind === 'variable' && node.at.slot === slot)) return false;
  return operandsOf(node).every((operand) => staysInCell(operand, slot));
}
