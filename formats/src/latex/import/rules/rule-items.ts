// Changes that go through all of a rule.
import { asItems, variableNamesIn } from '#engine/model/parts';
import { objectsAmong } from '#engine/model/rule';
import type { Comparison, PartItem, Pattern, PRule } from '#engine/model/rule';

type Change = (item: PartItem) => PartItem[];

function changedItems(items: readonly PartItem[], change: Change): PartItem[] {
  return items.flatMap((item) => {
    if (item.kind !== 'object' || !item.parts) return change(item);
    return change({
      ...item,
      parts: item.parts.map((part) => ({ ...part, items: changedItems(part.items, change) })),
    });
  });
}

/** Changes each object, variable and number at any depth, the inner ones first. An object must stay one. */
export function mapRuleItems(rule: PRule, change: Change): PRule {
  const objects = <Written extends Pattern>(list: readonly Written[]): Written[] =>
    list.map((object) => {
      const [{ name, subscripts, parts }] = objectsAmong(changedItems(asItems([object]), change));
      return { ...object, name, subscripts, ...(parts && { parts }) };
    });
  const comparisons = (list: readonly Comparison[]): Comparison[] =>
    list.map((it) => ({ ...it, left: changedItems(it.left, change), right: changedItems(it.right, change) }));
  return {
    ...rule,
    left: objects(rule.left),
    right: objects(rule.right),
    messages: rule.messages.map((message) => ({ ...message, objects: objects(message.objects) })),
    promoters: objects(rule.promoters),
    inhibitors: objects(rule.inhibitors),
    ...(rule.comparisons && { comparisons: comparisons(rule.comparisons) }),
    ...(rule.groups && {
      groups: rule.groups.map((it) => ({
        objects: objects(it.objects),
        comparisons: comparisons(it.comparisons),
      })),
    }),
  };
}

/** The name of a variable of multisets for each place where one stands. */
export function variableUsesOf(rule: PRule): string[] {
  const names: string[] = [];
  mapRuleItems(rule, (item) => {
    if (item.kind === 'variable') names.push(item.name);
    return [item];
  });
  return names;
}

export const variablesInObjects = (objects: readonly Pattern[]): string[] =>
  variableNamesIn(asItems(objects));
