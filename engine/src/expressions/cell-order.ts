// A quantifier goes through the cells in order and stops once it is decided, so whether it comes to an error can
// depend on that order. A search that lets one order stand for others must know when it does.
import { LIMITS } from '../model/limits';
import { UserError } from '../model/user-error';
import type { Closure } from './configuration';
import { operandsOf } from './resolved';
import type { Resolved, ResolvedAs } from './resolved';

/** With the cells in some order, an expression may have no value. */
export class OrderMayMatter extends Error {}

/** An `all`, `some` or `sum` that looks at every cell. It gives the value that the quantifier has in every order, or throws `OrderMayMatter`. */
export function inEveryOrder(
  { quantifier, slot }: ResolvedAs<'quantified'>,
  body: Closure,
  cellCount: number,
): Closure {
  return (configuration, slots) => {
    let [gains, losses] = [0, 0];
    try {
      for (let cell = 0; cell < cellCount; cell++) {
        slots[slot] = cell;
        const value = Number(body(configuration, slots));
        if (value > 0) gains += value;
        else losses -= value;
      }
    } catch (error) {
      throw error instanceof UserError ? new OrderMayMatter() : error;
    }
    if (gains > LIMITS.count || losses > LIMITS.count) throw new OrderMayMatter();
    return quantifier === 'sum' ? gains - losses : quantifier === 'all' ? gains === cellCount : gains > 0;
  };
}

export const mayHaveNoValue = (node: Resolved): boolean =>
  mayFailItself(node) || operandsOf(node).some(mayHaveNoValue);

/** Every kind is listed, since a wrong `false` would make the reductions unsound. */
function mayFailItself(node: Resolved): boolean {
  switch (node.kind) {
    case 'binary':
      return node.type === 'number';
    case 'quantified':
      return node.quantifier === 'sum';
    case 'count':
      return node.subscripts.includes(undefined);
    case 'structure':
      return node.name === 'distance';
    case 'termCount':
    case 'overTerms':
    case 'power':
    case 'units':
    case 'diameter':
    case 'train':
      return true;
    case 'invalid':
    case 'constant':
    case 'cell':
    case 'variable':
    case 'step':
    case 'messages':
    case 'time':
    case 'degree':
    case 'crashed':
    case 'cellCount':
    case 'arcCount':
    case 'state':
    case 'not':
    case 'negate':
    case 'next':
    case 'initially':
    case 'result':
    case 'multiset':
    case 'picked':
    case 'tree':
    case 'acyclic':
      return false;
  }
}
