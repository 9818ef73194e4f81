import type { PRule } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { declareObjects, declareStates } from './declarations';
import type { Graphs } from './graphs';
import { RuleList } from './rule-list';
import { pRulesOf } from '../binding/scope';
import type { BlockScope } from '../binding/scope';
import type { Home, NamedSymbol } from '../binding/symbols';
import type { SystemKind } from '../validation/system-kinds';

/** A block whose lines are being read: the one that is analysed, or a check that it extends. */
export interface Section extends Home {
  readonly binder: Binder;
}

export interface BlockContext extends Section {
  readonly symbol: NamedSymbol;
  readonly kind: SystemKind;
  readonly graphs: Graphs;
  /** Where its states, objects and rules come from. */
  readonly base?: BlockScope;
  /** The check that it extends. */
  readonly extended?: BlockScope;
  /** Its header names something that could not be found. */
  readonly lacksBase: boolean;
  findRuleSet(name: ast.Name): BlockScope | undefined;
}

const RULE_SET_LINES = ['StatesLine', 'ObjectsLine', 'RuleLine', 'ReplaceLine', 'DropLine'];

export const hasRuleSetLines = ({ statements }: ast.Block): boolean =>
  statements.some(({ $type }) => RULE_SET_LINES.includes($type));

/** The states, objects and rules of any block. `bindCell` hears of each cell that its own rules name. */
export function lowerRuleSet(
  context: BlockContext,
  bindCell: (node: ast.Cell) => void,
): Omit<BlockScope, 'damaged'> {
  const { binder, syntax, block, symbol } = context;
  const common = { syntax, block, symbol, picks: new Map<string, NamedSymbol>() };
  let { base } = context;
  if (base && block.header.kind !== 'ruleset' && !hasRuleSetLines(block))
    return { ...base, ...common, base, rules: new Map() };
  const inherited = base ? base.states.size + base.objects.size + base.ruleSet.rules.length : 0;
  if (!binder.spend('inherited rules and declarations', inherited, block.header)) base = undefined;

  const { states, incomplete } = declareStates(binder, context, base);
  const lacksBase = !base && (context.base !== undefined || context.lacksBase);
  const vocabulary = {
    ...common,
    states,
    ...declareObjects(binder, context, base),
    incomplete: incomplete || lacksBase || base?.incomplete === true,
  };
  const list = new RuleList(binder, vocabulary, base, bindCell);
  const ruleSet = {
    kind: 'p' as const,
    name: symbol.name,
    states: [...states.keys()],
    objects: [...vocabulary.declarations.values()],
    rules: list.inOrder(),
    ...binder.written(block),
  };
  return { ...vocabulary, base, labels: list.labels, rules: list.own, ruleSet };
}

export function inheritedRules(scope: Pick<BlockScope, 'ruleSet' | 'rules'>): readonly PRule[] {
  if (scope.rules.size === 0) return pRulesOf(scope);
  const own = new Set(scope.rules.values());
  return pRulesOf(scope).filter((rule) => !own.has(rule));
}
