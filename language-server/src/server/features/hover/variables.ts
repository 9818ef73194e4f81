import { AstUtils } from 'langium';
import { valueVariablesOf } from '#engine/model/parts';
import { unboundVariablesOf, variablesOf } from '#engine/model/rule';
import type { BlockScope, NamedSymbol } from '#language';
import { isMatching, isRuleBody } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import { plain } from '../markdown';

export function variableHover(symbol: NamedSymbol, { rules }: BlockScope): string {
  const variable = `The variable *${plain(symbol.name)}*`;
  const body = AstUtils.getContainerOfType(symbol.node, isRuleBody);
  const rule = body && rules.get(body);
  const local = 'It belongs to its inhibitor, which holds the rule back if any value fits.';
  if (AstUtils.getContainerOfType(symbol.node, isMatching))
    return `${variable} takes its value from each term that matches. It is a number if it holds only units.`;
  if (symbol.isMultiset) {
    const isLocal = rule && !valueVariablesOf(rule).includes(symbol.name);
    return `${variable} stands for a multiset, perhaps an empty one. ${isLocal ? local : 'It takes what is left of the part where it is matched.'}`;
  }
  if (!rule) return `${variable} runs over all cells.`;
  const source = unboundVariablesOf(rule).includes(symbol.name)
    ? 'It runs over all cells.'
    : 'The objects in the cell decide which.';
  return `${variable} stands for a cell: perhaps *i*, but never that of another variable. ${variablesOf(rule).includes(symbol.name) ? source : local}`;
}

export function pickHover({ name, node }: NamedSymbol): string {
  const { each, distinct, least, most, values, multisets } = node?.$container as ast.PickLine;
  const pick = `The pick *${plain(name)}*`;
  if (multisets) {
    const sizes = multisets.most ? `${multisets.least.text} to ${multisets.most.text}` : multisets.least.text;
    return `${pick} takes every ${multisets.distinct ? 'set' : 'multiset'} of size ${sizes} that its patterns give, the smaller ones first.`;
  }
  if (distinct) return `${pick} gives each of the n cells another number from 1 to n, in every way.`;
  if (values.length > 0)
    return `${pick} is a number${each ? ' for each cell' : ''}, as in one case of a check.`;
  if (!least || !most) return `${pick} is a cell of each graph, different from the other picks.`;
  const range = `from ${least.text} to ${most.text}`;
  return each
    ? `${pick} gives each cell a number ${range}, in every way.`
    : `${pick} takes every value ${range}.`;
}
