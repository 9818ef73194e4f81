import { CURRENT_CELL_SLOT, operandsOf } from './resolved';
import type { Resolved, ResolvedCell } from './resolved';

const isCurrent = (cell: ResolvedCell): boolean =>
  cell.kind === 'variable' && cell.slot === CURRENT_CELL_SLOT;

/** Whether it needs no contents but the current cell's, and goes through neither the cells nor the arcs. */
export function isLocal(node: Resolved): boolean {
  switch (node.kind) {
    case 'count':
    case 'state':
    case 'crashed':
      return isCurrent(node.at);
    case 'termCount':
      return isCurrent(node.at) && operandsOf(node).every(isLocal);
    case 'not':
    case 'negate':
    case 'degree':
      return isLocal(node.operand);
    case 'binary':
    case 'power':
      return isLocal(node.left) && isLocal(node.right);
    case 'structure':
      return (node.name === 'neighbor' || node.name === 'parent') && isLocal(node.from) && isLocal(node.to);
    case 'multiset':
    case 'units':
    case 'next':
    case 'initially':
    case 'result':
    case 'quantified':
    case 'overTerms':
    case 'acyclic':
    case 'messages':
    case 'diameter':
    case 'tree':
    case 'train':
      return false;
    case 'cell':
    case 'variable':
    case 'invalid':
    case 'constant':
    case 'picked':
    case 'step':
    case 'time':
    case 'cellCount':
    case 'arcCount':
      return true;
  }
}
