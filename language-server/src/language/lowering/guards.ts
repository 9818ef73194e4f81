// A rule's inhibitors, comparisons and groups.
import type { Comparison, InhibitorGroup, Pattern, PRule } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { replacement } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';
import type { ObjectReader } from './objects';
import { lowerCounted, lowerItems, lowerPattern } from './parts';

/** The model has no `>`: the two sides change places. */
const OPERATORS: Record<ast.Comparator['text'], Comparison['operator']> = {
  '<=': '<=',
  '⊆': '<=',
  '>=': '<=',
  '<': '<',
  '⊂': '<',
  '>': '<',
  '==': '==',
  '!=': '!=',
  '≠': '!=',
};

export function lowerInhibitor(binder: Binder, node: ast.Term, reader: ObjectReader): Pattern {
  if (node.count) {
    const [source, written] = [binder.syntax.spanOf(node), binder.syntax.textOf(node)];
    const fixes = [
      replacement(source, written.replace(/\s*\^[^^]*$/, ''), 'Remove the count'),
      replacement(source, `(${written})`, 'Inhibit only when there are so many'),
    ];
    binder.report('counted-inhibitor', node, 'An inhibitor has no count: the object must be absent.', {
      fixes,
    });
  }
  return lowerPattern(binder, node, reader.wild);
}

export function lowerBrackets(
  binder: Binder,
  brackets: readonly ast.GuardBracket[],
  reader: ObjectReader,
): Pick<PRule, 'comparisons' | 'groups'> {
  const comparisons = brackets.flatMap((node) =>
    node.inhibits ? [] : lowerComparison(binder, node, reader),
  );
  const groups = brackets.filter(({ inhibits }) => inhibits).map((node) => lowerGroup(binder, node, reader));
  return { ...(comparisons.length > 0 && { comparisons }), ...(groups.length > 0 && { groups }) };
}

function lowerComparison(binder: Binder, node: ast.GuardBracket, reader: ObjectReader): Comparison[] {
  const { comparator, inner, $container: holder } = node;
  if (!comparator) {
    const message =
      "A bracket among the guards is a comparison, '(X < Y)', or with '!' a group that must not match.";
    const fixes =
      holder.$type === 'RuleBody' ? [insertion(binder.syntax, node.$start, '!', "Put '!' before it")] : [];
    binder.report('invalid-guard', node, message, { fixes });
    return [];
  }
  if (inner.length > 0)
    binder.report(
      'invalid-guard',
      inner[0],
      'A side of a comparison is written like a part, with no brackets of its own.',
    );
  const sides = [node.items, node.right].map((items) => lowerItems(binder, items, reader.exact));
  const [left, right] = comparator.text.startsWith('>') ? sides.reverse() : sides;
  return [{ left, operator: OPERATORS[comparator.text], right }];
}

function lowerGroup(binder: Binder, node: ast.GuardBracket, reader: ObjectReader): InhibitorGroup {
  if (node.comparator) return { objects: [], comparisons: lowerComparison(binder, node, reader) };
  const errorsBefore = binder.errorCount;
  const objects = node.items.flatMap((item) => {
    if (item.$type === 'Term') return lowerCounted(binder, item, reader.wild);
    binder.report(
      'invalid-guard',
      item,
      "A group holds objects and comparisons. Numbers and '_' stand only in parts.",
    );
    return [];
  });
  const comparisons = node.inner.flatMap((inner) => {
    if (!inner.inhibits && inner.comparator) return lowerComparison(binder, inner, reader);
    binder.report('invalid-guard', inner, 'A group holds objects and comparisons, and no further group.');
    return [];
  });
  const group = { objects: objects.filter(({ count }) => count > 0), comparisons };
  if (group.objects.length + comparisons.length === 0 && binder.errorCount === errorsBefore)
    binder.report('invalid-guard', node, 'An empty group always matches, so the rule could never apply.');
  return group;
}
