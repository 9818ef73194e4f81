// Objects and their parts, as rules, cell lines, choices and expressions all write them.
import { LIMITS } from '#engine/model/limits';
import { ANONYMOUS } from '#engine/model/rule';
import type { CountedPattern, Part, PartItem, Pattern } from '#engine/model/rule';
import { grouped } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import type { WrittenObject } from '../binding/scope';
import { between } from '../syntax/source-text';
import { bracesMustBeOnASide } from '../validation/braces';

/** What the names of objects mean in one place. Each method also binds what it is asked about. */
export interface ObjectNames {
  /** The object's subscripts. */
  object(node: WrittenObject): Pattern['subscripts'];
  /** Asked of each `_`, and of each bare name in a part. */
  isVariable(node: ast.Term | ast.Anonymous): boolean;
  /** Asked of the `x` in `a^x`. Without it, no name can be a count. */
  isNumber?(node: ast.Name): boolean;
  /** Only in the pattern of a pick: the name under which a range stands as a number. */
  range?(first: ast.Numeral, last: ast.Numeral): string;
}

export function lowerPattern(binder: Binder, node: WrittenObject, names: ObjectNames): Pattern {
  const head = { name: node.name.text, subscripts: names.object(node) };
  if (node.parts.length === 0) return head;
  const parts = node.parts.map((part): Part => {
    const items = lowerItems(binder, part.items, names);
    if (!part.curly) return { items };
    bracesMustBeOnASide(binder, part);
    return { items, braces: true };
  });
  return { ...head, parts };
}

export function lowerCounted(binder: Binder, node: ast.Term, names: ObjectNames): CountedPattern {
  const { name, subscripts, parts } = lowerPattern(binder, node, names);
  const countName = countNameOf(node, names);
  const counted = { name, subscripts, count: countName === undefined ? countOf(binder, node) : 1 };
  return parts || countName
    ? { ...counted, ...(parts && { parts }), ...(countName && { countName }) }
    : counted;
}

/** No copies of anything are nothing, so `a(0)` and `a(λ)` are `a()`. */
export function lowerItems(binder: Binder, nodes: readonly ast.Item[], names: ObjectNames): PartItem[] {
  const items = nodes.map((node) => lowerItem(binder, node, names)).filter(({ count }) => count > 0);
  const units = items.reduce((total, item) => total + (item.kind === 'units' ? item.count : 0), 0);
  if (units > LIMITS.count) {
    const message = `A part can hold at most ${grouped(LIMITS.count)} units.`;
    binder.report('number-too-large', between(nodes[0], nodes[nodes.length - 1]), message);
  }
  return items;
}

function lowerItem(binder: Binder, node: ast.Item, names: ObjectNames): PartItem {
  switch (node.$type) {
    case 'Units': {
      if (node.lastAmount && names.range && !node.lastCount)
        return {
          kind: 'variable',
          name: names.range(node.amount, node.lastAmount),
          count: countOf(binder, node),
        };
      if (node.lastAmount) reportRange(binder, node.amount, node.lastAmount);
      // The papers' `1^x`.
      const name = countNameOf(node, names);
      return name === undefined
        ? { kind: 'units', count: binder.number(node.amount) * countOf(binder, node) }
        : { kind: 'variable', name, count: binder.number(node.amount) };
    }
    case 'Anonymous':
      names.isVariable(node);
      return { kind: 'variable', name: ANONYMOUS, count: countOf(binder, node) };
    case 'Term':
      return isBare(node) && names.isVariable(node)
        ? { kind: 'variable', name: node.name.text, count: countOf(binder, node) }
        : { kind: 'object', ...lowerCounted(binder, node, names) };
  }
}

export const isBare = ({ subscripts, parts }: ast.Term): boolean => subscripts.length + parts.length === 0;

function countNameOf({ count, lastCount }: ast.Item, names: ObjectNames): string | undefined {
  if (count?.$type === 'Numeral' && lastCount) return names.range?.(count, lastCount);
  return count?.$type === 'Name' && !lastCount && names.isNumber?.(count) ? count.text : undefined;
}

function reportRange(binder: Binder, first: ast.Amount, last: ast.Numeral): void {
  const message =
    "A range can stand only in the patterns of a pick, for one plain number, as in 'pick V: 1..3 of x(1..3)'.";
  binder.report('syntax-error', between(first, last), message);
}

function countOf(binder: Binder, { count, lastCount }: ast.Item): number {
  if (count && lastCount) reportRange(binder, count, lastCount);
  if (count?.$type !== 'Name') return count ? binder.number(count) : 1;
  const message = `A count is a number. It can be a name only in a check's initial contents, after 'pick ${count.text} in 0..5'.`;
  binder.report('syntax-error', count, message);
  return 1;
}
