import type { NumberRange } from '#engine/model/multiset-pick';
import { splitState } from '#engine/notation/paper';
import { replacement } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { cellIdOfNode, stateName } from '../binding/scope';
import { between } from '../syntax/source-text';

/** The names of `s0..s4`, `1..6` or a single one, counted without being made. */
export interface NameRange {
  readonly size: number;
  at(index: number): string;
}

const EMPTY: NameRange = { size: 0, at: () => '' };
const isPlainNumber = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text);

export function stateRange(binder: Binder, node: ast.StateRange): NameRange {
  if (!node.last) return { size: 1, at: () => stateName(node.first) };
  const [first, last] = [splitState(stateName(node.first)), splitState(stateName(node.last))];
  if (first.stem === last.stem && isPlainNumber(first.index) && isPlainNumber(last.index))
    return numbered(binder, node, first.stem, Number(first.index), Number(last.index));
  const message = "The ends of a range of states must differ only in their numbers, as in 's0..s4'.";
  binder.report('invalid-range', node, message);
  return EMPTY;
}

export function cellRange(binder: Binder, node: ast.CellRange): NameRange {
  const { first, last } = node;
  if (!last) return { size: 1, at: () => cellIdOfNode(first) };
  if (first.$type === 'Numeral' && isPlainNumber(first.text) && isPlainNumber(last.text))
    return numbered(binder, node, '', Number(first.text), Number(last.text));
  binder.report(
    'invalid-range',
    node,
    "The ends of a range of cells must be numbers without leading zeros, as in '1..6'.",
  );
  return EMPTY;
}

export function numberRange(binder: Binder, least: ast.Numeral, most: ast.Numeral): NumberRange {
  const range = { least: binder.number(least), most: binder.number(most) };
  if (range.least > range.most) {
    const fixes = [replacement(binder.syntax.spanOf(between(least, most)), `${most.text}..${least.text}`)];
    binder.report('invalid-range', between(least, most), 'A range must run upwards.', { fixes });
  }
  return range;
}

function numbered(
  binder: Binder,
  node: ast.StateRange | ast.CellRange,
  stem: string,
  from: number,
  to: number,
): NameRange {
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to)) {
    binder.report('number-too-large', node, 'The numbers of this range are too large.');
  } else if (from > to) {
    const fixes = [replacement(binder.syntax.spanOf(node), `${stem}${to}..${stem}${from}`)];
    binder.report('invalid-range', node, 'A range must run upwards.', { fixes });
  } else {
    return { size: to - from + 1, at: (index) => stem + String(from + index) };
  }
  return EMPTY;
}
