import { isCellRef, variablesOf } from './rule';
import type { AnyCell, CellRef, Pattern, Rule, Target } from './rule';

/** The rule as it stands in cell `self`, with these cell IDs for its variables in alphabetical order. */
export function instantiate(rule: Rule, self: string, ids: readonly string[]): Rule {
  const variables = variablesOf(rule);
  const ground = <Ref extends Target | AnyCell>(ref: Ref): Ref | CellRef => {
    if (!isCellRef(ref) || ref.kind === 'cell') return ref;
    return { kind: 'cell', id: ref.kind === 'variable' ? ids[variables.indexOf(ref.name)] : self };
  };
  const groundAll = <Item extends Pattern>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, subscripts: item.subscripts.map(ground) }));
  return {
    ...rule,
    left: groundAll(rule.left),
    right: groundAll(rule.right),
    messages: rule.messages.map(({ objects, way, target }) => ({
      objects: groundAll(objects),
      way,
      target: ground(target),
    })),
    promoters: groundAll(rule.promoters),
    inhibitors: groundAll(rule.inhibitors),
  };
}
