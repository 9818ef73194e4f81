// A graph that lacks a cell which a rule names cannot be run. That must not excuse the rules from it.
import { resolveClaim } from '../../expressions/check';
import { conjunctsOf } from '../../expressions/cell-by-cell';
import { Compiled } from '../../expressions/compile';
import type { Configuration } from '../../expressions/configuration';
import type { Resolved } from '../../expressions/resolved';
import { scopeOf } from '../../expressions/scope';
import { pRuleSetsOf } from '../../model/module';
import type { CellSetup, Check } from '../../model/module';
import { cellRefsOf, ruleName } from '../../model/rule';
import type { RuleSet } from '../../model/rule';
import { UserError } from '../../model/user-error';
import { counted } from '../../text/words';
import { familiesOf, leastCellsOf } from './families';

/** Throws if the check claims a size of graph that only its rules are too large for. */
export function refuseSizesLostToRules(check: Check): void {
  const least = leastCellsOf(check);
  const rule = pRuleSetsOf(check)
    .flatMap(({ rules }) => rules)
    .find((it) => cellRefsOf(it).some((ref) => ref.kind === 'cell' && ref.id === String(least)));
  if (!rule) return;
  for (const { minCells, maxCells } of familiesOf(withoutRules(check))) {
    for (let cells = minCells; cells < least && cells <= maxCells; cells++) {
      if (isAssumedAway(check, cells)) continue;
      const cause = `Rule ${ruleName(rule)} names cell ${least}, which ${check.name}'s graphs of ${counted(cells, 'cell')} lack.`;
      const advice = `Change the rule, or leave those graphs out with 'assume cellCount >= ${least}' in the check.`;
      throw new UserError(`${cause} ${advice}`, rule.source ?? check.source);
    }
  }
}

function withoutRules(check: Check): Check {
  const emptied = <Given extends RuleSet>(ruleSet: Given): Given => ({ ...ruleSet, rules: [] });
  const bare = (setup: CellSetup): CellSetup => ({
    ...setup,
    ruleSet: setup.ruleSet && emptied(setup.ruleSet),
  });
  return {
    ...check,
    ruleSet: emptied(check.ruleSet),
    setups: check.setups.map(({ cell, setup }) => ({ cell, setup: bare(setup) })),
    defaultSetup: check.defaultSetup && bare(check.defaultSetup),
  };
}

/** Whether an assumption is false for this number of cells, whatever else there is to a case. */
function isAssumedAway(check: Check, cells: number): boolean {
  const unread = {} as Configuration;
  const scope = {
    ...scopeOf(check),
    structure: { cells: ['1'], arcs: new Int32Array(0) },
    first: () => unread,
  };
  return (check.assumptions ?? []).some(({ expression }) => {
    const resolution = resolveClaim(expression, { ...scope, structure: undefined }, false);
    return conjunctsOf(resolution.root).some(({ body }) => {
      const root = withCellCount(body, cells);
      return root && !new Compiled({ ...resolution, root }, scope).evaluate(unread);
    });
  });
}

/** Undefined if it depends on anything else. */
function withCellCount(node: Resolved, cells: number): Resolved | undefined {
  if (node.kind === 'cellCount') return { ...node, kind: 'constant', value: cells };
  if (node.kind === 'not' || node.kind === 'negate') {
    const operand = withCellCount(node.operand, cells);
    return operand && { ...node, operand };
  }
  if (node.kind !== 'binary')
    return node.written.kind === 'number' && node.kind === 'constant' ? node : undefined;
  const [left, right] = [withCellCount(node.left, cells), withCellCount(node.right, cells)];
  return left && right && { ...node, left, right };
}
