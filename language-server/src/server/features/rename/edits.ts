import { AstUtils } from 'langium';
import { splitState } from '#engine/notation/paper';
import { cellSource, refSource } from '#engine/notation/source';
import { statementsOfType, stateName } from '#language';
import type { BlockScope, NamedSymbol, SourceEdit } from '#language';
import { isFormula, isLoadLine, isRuleBody } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import { checksOf } from '../blocks';
import type { Mention, Mentions } from '../mentions';

type NameRange = ast.StateRange | ast.CellRange;

export function renamingEdits(
  { files, symbols, mentions }: Mentions,
  symbol: NamedSymbol,
  name: string,
): SourceEdit[] {
  const edits: SourceEdit[] = [];
  const split = new Set<unknown>();
  for (const scope of files.flatMap(({ scopes }) => scopes)) {
    for (const range of rangesIn(scope, symbol, symbols)) {
      const text = splitAround(range, symbol.name, symbol.kind === 'cell' ? cellSource(name) : name);
      if (text === undefined) continue;
      edits.push({ source: scope.syntax.spanOf(range), text });
      split.add(range);
    }
  }
  for (const mention of mentions)
    if (!split.has(mention.node.$container))
      edits.push({ source: mention.file.syntax.spanOf(mention.node), text: spelled(mention, name) });
  return edits;
}

function spelled({ symbol, node, file }: Mention, name: string): string {
  if (symbol.kind !== 'cell') return name;
  // In a rule or an expression, a bare name could be a variable, and in what is loaded it is a column.
  const isAmongVariables =
    AstUtils.getContainerOfType(node, (it) => isRuleBody(it) || isFormula(it)) ??
    AstUtils.getContainerOfType(node.$container?.$container, isLoadLine);
  const text = isAmongVariables ? refSource({ kind: 'cell', id: name }) : cellSource(name);
  // `n_1a` is `n_1 a`, but `n_huba` is one object.
  return /[\p{L}\d]/u.test(file.syntax.text.charAt(node.$end)) ? `${text} ` : text;
}

/** The block's ranges in which the name, if they hold it, stands for the symbol. */
function rangesIn(
  scope: BlockScope,
  { kind, name, owner }: NamedSymbol,
  symbols: Mentions['symbols'],
): NameRange[] {
  const { block, states } = scope;
  if (kind === 'cell' && checksOf(scope).some((check) => check.block === owner))
    return [...statementsOfType(block, 'CellsLine'), ...statementsOfType(block, 'CellLine')].flatMap(
      ({ ranges }) => ranges,
    );
  const state = states.get(name);
  if (!state || !symbols.has(state)) return [];
  return [
    ...statementsOfType(block, 'StatesLine').flatMap(({ ranges }) => ranges),
    ...statementsOfType(block, 'DropLine').flatMap((line) => line.states),
  ];
}

/** `s0..s4` with `idle` for `s2` is `s0..s1, idle, s3..s4`. Undefined if the range does not hold the old name. */
function splitAround({ first, last }: NameRange, old: string, name: string): string | undefined {
  if (!last) return undefined;
  const [from, to] = [first, last].map((end) =>
    splitState(end.$type === 'State' ? stateName(end) : end.text),
  );
  const { stem, index } = splitState(old);
  const [low, at, high] = [from.index, index, to.index].map(Number);
  if (stem !== from.stem || index !== String(at) || at < low || at > high) return undefined;
  const part = (a: number, b: number): string[] =>
    a > b ? [] : [a === b ? stem + a : `${stem}${a}..${stem}${b}`];
  return [...part(low, at - 1), name, ...part(at + 1, high)].join(', ');
}
