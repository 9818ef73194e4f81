// What several features ask about a block.
import { statementsOfType } from '#language';
import type { Analysis, BlockScope, NamedSymbol } from '#language';
import type { PickLine } from '../../generated/ast';

/** The block, then the checks that it extends. */
export const checksOf = (scope: BlockScope): BlockScope[] => [
  scope,
  ...(scope.extended ? checksOf(scope.extended) : []),
];

/** The block, the checks whose lines it inherits, and the rule sets that its `cell` lines give to single cells. */
export function vocabulariesOf(file: Analysis, scope: BlockScope): BlockScope[] {
  const names = statementsOfType(scope.block, 'CellLine').flatMap(({ ruleSet }) => ruleSet?.text ?? []);
  const named = names.map((name) => file.visibleRuleSets.get(name));
  return [...new Set([...checksOf(scope), ...named, ...(scope.cellRuleSets?.values() ?? [])])].flatMap(
    (other) => other ?? [],
  );
}

export function kindOfPick({ node }: NamedSymbol): 'cell' | 'number' | 'multiset' {
  const { least, distinct, values, multisets } = node?.$container as PickLine;
  if (multisets) return 'multiset';
  return least !== undefined || distinct || values.length > 0 ? 'number' : 'cell';
}

/** Whether `result` has a value in its `finally` properties. */
export const namesResult = ({ module, check }: BlockScope): boolean =>
  (module ?? check)?.result?.kind === 'number';
