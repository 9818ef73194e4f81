// What must hold between a module or check and the rule sets that its cells use.
import { cellRefsOf, ruleName } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { titleOf } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import { relatedTo } from '../diagnostics/diagnostic';
import type { Fix } from '../diagnostics/diagnostic';
import { declaredAs } from './objects';
import { cellName } from './unknown-names';

const fixedCells = new WeakMap<readonly PRule[], ReadonlyMap<string, PRule>>();

/** Each cell that the rules name, with the first rule that does. */
function fixedCellsOf(rules: readonly PRule[]): ReadonlyMap<string, PRule> {
  const known = fixedCells.get(rules);
  if (known) return known;
  const cells = new Map<string, PRule>();
  for (const rule of rules)
    for (const ref of cellRefsOf(rule))
      if (ref.kind === 'cell' && !cells.has(ref.id)) cells.set(ref.id, rule);
  fixedCells.set(rules, cells);
  return cells;
}

export interface CellTest {
  /** `at` is where the block comes to need the cell. */
  has(id: string, at: ast.Cell): boolean;
  declare(id: string): Fix[];
}

/** The rule is right for other modules, so the error goes where this one names the rule set. */
export function fixedCellsMustExist(
  binder: Binder,
  block: ast.Block,
  name: ast.Name,
  rules: readonly PRule[],
  cells: CellTest,
): void {
  for (const [id, rule] of fixedCellsOf(rules)) {
    if (cells.has(id, name)) continue;
    binder.reportLazily('unknown-cell', name, () => ({
      message: `Rule ${ruleName(rule)} of '${name.text}' names cell ${cellName(id)}, which is not in ${titleOf(block)}.`,
      ...relatedTo(rule.source, 'The rule'),
      fixes: cells.declare(id),
    }));
  }
}

/** Objects travel between cells, so the rule sets of one module must agree on their subscripts. */
export function aritiesMustAgree(
  binder: Binder,
  own: Vocabulary,
  used: ReadonlyMap<BlockScope, ast.Name>,
): void {
  if (used.size === 0) return;
  const declarations = new Map(own.declarations);
  for (const [scope, name] of used) {
    for (const [shape, declaration] of scope.declarations) {
      const first = declarations.get(shape) ?? declaration;
      declarations.set(shape, first);
      if (first.parameters.length === declaration.parameters.length) continue;
      const [here, there] = [declaration, first].map(declaredAs);
      const message = `'${name.text}' declares '${here}', but other cells know it as '${there}'. An object has one number of subscripts.`;
      binder.report('wrong-subscript-count', name, message, relatedTo(first.source, 'The other declaration'));
    }
  }
}

export function picksMustNotNameCells(
  binder: Binder,
  block: ast.Block,
  picks: ReadonlyMap<string, NamedSymbol>,
  isCell: (id: string) => boolean,
): void {
  for (const { name, node, owner } of picks.values()) {
    const at = (owner === block ? node : block.header.base) ?? block.header;
    if (isCell(name))
      binder.report(
        'repeated-declaration',
        at,
        `'${name}' is both a pick and a cell of this check. Rename one.`,
      );
  }
}
