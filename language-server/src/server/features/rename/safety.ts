// A rename keeps the meaning of every file, or is refused with the reason.
import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { BUILT_IN_NAMES, YIELDING_NAMES } from '#engine/expressions/vocabulary';
import { pRuleSetsOf } from '#engine/model/module';
import { cellRefsOf, ruleName, statesOf } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { isName, RESERVED_WORDS } from '#engine/notation/source';
import {
  isFormula,
  isNumeral,
  isOperand,
  isPicked,
  isResultLine,
  isRuleBody,
  isState,
  isTerm,
} from '../../../generated/ast';
import type { Numeral } from '../../../generated/ast';
import {
  fileNameOf,
  keywordsOf,
  isCapitalized,
  ownersIn,
  pRulesOf,
  shapeOfNode,
  statementsOfType,
  structureOf,
  tokensOf,
} from '#language';
import type { Analysis, BlockScope, NamedSymbol, Occurrence, SymbolKind } from '#language';
import { TARGETS } from '../glossary';
import { checksOf, kindOfPick, namesResult, vocabulariesOf } from '../blocks';
import type { Mention, Mentions } from '../mentions';
import { holds } from '../positions';

const LABEL = /^[\p{L}\d][\p{L}\p{M}\d']*(\.[\p{L}\d][\p{L}\p{M}\d']*)*$/u;

/** The scanner takes some letters, such as `ⱼ`, for pasted subscripts. */
const isOneName = (text: string): boolean =>
  isName(text) && tokensOf(text).every((token) => token.kind === 'word' && token.text === text);

/** The name that the typed text stands for. */
export function meantName(kind: SymbolKind, written: string): string {
  if (kind === 'cell') {
    const [first, ...others] = tokensOf(written);
    const id = first?.kind === 'string' && others.length === 0 ? first.text : written;
    if (id === '') throw new UserError("A cell's name cannot be empty.");
    return id;
  }
  if (RESERVED_WORDS.has(written))
    throw new UserError(`'${written}' starts a statement, so it cannot be a name.`);
  if (kind === 'label') {
    if (LABEL.test(written)) return written;
    throw new UserError(`'${written}' is no label. A label is like 5.1, 7.3b or relay.`);
  }
  const name = kind === 'state' ? written.replace(/_(?:(\d+)|\{(\d+)\})$/, '$1$2') : written;
  if (!isOneName(name))
    throw new UserError(`'${written}' is no name. A name is a letter, then letters, digits and '.`);
  return name;
}

export function mustBeSafe({ files, symbols, mentions }: Mentions, symbol: NamedSymbol, name: string): void {
  if (symbol.isMultiset && !isCapitalized(name))
    throw new UserError(`A variable in a part starts with a capital, so it cannot be called '${name}'.`);
  for (const file of files) {
    mustHideNoMention(file, symbol);
    for (const scope of file.scopes) {
      if (clashesIn(file, scope, symbol, symbols, name))
        throw new UserError(`'${name}' is already taken in '${scope.symbol.name}'.`);
      if (symbol.kind === 'cell' && scope.block === symbol.owner) mustBeOwnCell(scope, symbol.name);
    }
  }
  const captured = mentions.find((mention) => isCaptured(mention, name));
  if (captured)
    throw new UserError(
      `'${name}' already has a meaning at ${placeOf(captured.file, captured.node.$start)}.`,
    );
}

export const placeOf = ({ uri, syntax }: Analysis, offset: number): string =>
  `line ${syntax.positionAt(offset).line + 1} of ${fileNameOf(uri)}`;

/** A line that does not parse has no mentions, and would keep the old name. */
function mustHideNoMention(file: Analysis, { kind, name }: NamedSymbol): void {
  if (kind === 'variable' || kind === 'property') return;
  const { syntax } = file;
  const lines = [...new Set(syntax.diagnostics.map(({ source }) => source.start.line))].map((line) => {
    const [$start, $end] = [line, line + 1].map((at) => syntax.offsetAt({ line: at, character: 0 }));
    return { $start, $end };
  });
  for (const { $start, $end } of [...lines, ...syntax.brokenStatements]) {
    const text = syntax.textOf({ $start, $end }).replace(/_\{?(\d+)\}?/g, kind === 'state' ? '$1' : '$&');
    if (kind === 'label' ? text.includes(name) : tokensOf(text).some((token) => token.text === name))
      throw new UserError(
        `First mend the syntax error at ${placeOf(file, $start)}, which mentions '${name}'.`,
      );
  }
}

function clashesIn(
  file: Analysis,
  scope: BlockScope,
  symbol: NamedSymbol,
  symbols: Mentions['symbols'],
  name: string,
): boolean {
  const shape = name + symbol.shape.slice(symbol.name.length);
  const sees = (space: ReadonlyMap<string, NamedSymbol>): boolean =>
    symbols.has(space.get(symbol.shape) as NamedSymbol);
  const clashes = (spaces: readonly ReadonlyMap<string, NamedSymbol>[]): boolean =>
    spaces.some(sees) && spaces.some((space) => space.has(shape));
  const inherits = checksOf(scope).some(({ block }) => block === symbol.owner);
  const hidesWord = hidesBuiltIn(scope, name);
  switch (symbol.kind) {
    case 'state': {
      const spaces = vocabulariesOf(file, scope).map(({ states }) => states);
      return clashes(spaces) || (hidesWord && spaces.some(sees));
    }
    case 'object': {
      const spaces = vocabulariesOf(file, scope).map(({ objects }) => objects);
      // A variable or a picked number of that name would become the object.
      const isWritten = (node: AstNode): boolean => isTerm(node) && shapeOfNode(node) === shape;
      return clashes(spaces) || (spaces.some(sees) && AstUtils.streamAst(scope.block).some(isWritten));
    }
    case 'label':
      if (scope.owners) return ownersIn(scope).some(({ labels }) => clashes([labels]));
      return clashes([scope.labels, ...(scope.base ? [scope.base.labels] : [])]);
    case 'ruleSet':
      return file.visibleRuleSets.has(name);
    case 'module':
    case 'check':
      return (
        (scope.symbol.kind !== 'ruleSet' && scope.symbol.name === name) ||
        (symbol.kind === 'check' && file.visibleChecks.has(name))
      );
    case 'property':
      return (
        inherits && !!(scope.module ?? scope.check)?.properties.some((property) => property.name === name)
      );
    case 'cell':
      return inherits && (hidesWord || scope.picks.has(name) || !!structureOf(scope)?.cells.includes(name));
    case 'pick':
      return (
        inherits &&
        (hidesWord ||
          scope.picks.has(name) ||
          hasPatternVariable(file, scope, name) ||
          BUILT_IN_NAMES.has(name) ||
          (kindOfPick(symbol) !== 'cell' &&
            vocabulariesOf(file, scope).some(({ objects }) => objects.has(name))))
      );
    case 'variable':
      return false;
  }
}

/** Whether a state, cell, pick or variable of that name would take the place of a word that the claims use. */
function hidesBuiltIn(scope: BlockScope, name: string): boolean {
  if (name === 'result') return namesResult(scope);
  if (scope.owners && statesOf(scope.ruleSet).includes(name)) return true;
  const isUse = (node: AstNode): boolean =>
    isOperand(node) &&
    (isState(node.value) ? node.value.stem : isPicked(node.value) && node.value.name.text) === name;
  return (
    YIELDING_NAMES.has(name) && checksOf(scope).some(({ block }) => AstUtils.streamAst(block).some(isUse))
  );
}

const isInClaim = (node: AstNode): boolean =>
  !!AstUtils.getContainerOfType(node, (it) => isFormula(it) || isResultLine(it));

/** A pick of that name would give the variable a value. */
const hasPatternVariable = ({ occurrences }: Analysis, { block }: BlockScope, name: string): boolean =>
  occurrences.some(
    ({ symbol, node }) =>
      symbol.name === name && symbol.isMultiset && holds(block, node.$start) && isInClaim(node),
  );

/** Whether the new name would be read as something else at this mention, or take over another's mentions. */
function isCaptured({ symbol, node, scope, file }: Mention, name: string): boolean {
  if (symbol.isMultiset && vocabulariesOf(file, scope).some(({ objects }) => objects.has(name))) return true;
  const body = AstUtils.getContainerOfType(node, isRuleBody);
  if (body) {
    const isVariable = ({ node: other, symbol: its }: Occurrence): boolean =>
      its.kind === 'variable' && its.name === name && holds(body, other.$start);
    return (
      symbol.kind === 'variable' && (name === 'i' || TARGETS.has(name) || file.occurrences.some(isVariable))
    );
  }
  if (symbol.kind === 'object' || symbol.kind === 'cell' || !isInClaim(node)) return false;
  let line: AstNode = node;
  while (line.$container && line.$container !== scope.block) line = line.$container;
  const isNamesake = ({ node: other, symbol: its }: Occurrence): boolean =>
    its.name === name &&
    line.$start <= other.$start &&
    other.$end <= line.$end &&
    !['object', 'property'].includes(its.kind);
  return (
    BUILT_IN_NAMES.has(name) ||
    hidesBuiltIn(scope, name) ||
    [...keywordsOf('Prefix'), ...keywordsOf('Operator')].includes(name) ||
    scope.picks.has(name) ||
    scope.states.has(name) ||
    file.occurrences.some(isNamesake)
  );
}

function mustBeOwnCell(scope: BlockScope, id: string): void {
  const { module, rules, block } = scope;
  const own = new Set(rules.values());
  const shared = (module ? pRuleSetsOf(module).flatMap((ruleSet) => ruleSet.rules) : pRulesOf(scope)).find(
    (rule) => !own.has(rule) && cellRefsOf(rule).some((ref) => ref.kind === 'cell' && ref.id === id),
  );
  if (shared) throw new UserError(`Rule ${ruleName(shared)}, which other modules may use, names cell ${id}.`);
  if (
    statementsOfType(block, 'ArcsLine').some(({ sources }) =>
      sources.some(({ $type }) => $type !== 'ArcChain'),
    )
  )
    throw new UserError('A generator or graph file of this module names its cells too.');
  if (AstUtils.streamAst(block).some((node) => isNumeral(node) && node.text === id && mayBeCell(node)))
    throw new UserError(
      `A property has the number ${id} where it may mean the cell. Put it in quotes first.`,
    );
}

/** A bare number is a cell as an argument, or when it is compared with a name. */
function mayBeCell({ $container: operand }: Numeral): boolean {
  if (operand.$type !== 'Operand') return false;
  const { operands, operators, $container: holder } = operand.$container;
  const at = operands.indexOf(operand);
  const isFirstStep =
    holder.$type === 'Call' && holder.name.text === 'binary' && holder.arguments[0] !== operand.$container;
  const comparesName = (side: number, operator: number): boolean =>
    ['==', '!='].includes(operators[operator]?.text) &&
    ['State', 'Quoted'].includes(operands[side].value.$type);
  return (
    (holder.$type === 'Call' && holder.name.text !== 'pow' && !isFirstStep) ||
    comparesName(at - 1, at - 1) ||
    comparesName(at + 1, at)
  );
}
