import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { append } from '#engine/collections';
import type { ExpressionProblem, ProblemCode } from '#engine/expressions/check';
import type { Expression } from '#engine/model/expression';
import type { SourceSpan } from '#engine/model/source';
import { isCount, isMatching, isResultLine, isTerm } from '../../generated/ast';
import type * as ast from '../../generated/ast';
import { cellIdOfNode, isCapitalized, shapeOfNode, stateName } from '../binding/scope';
import type { Vocabulary, WrittenObject } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import { replacement } from '../diagnostics/diagnostic';
import type { Fix } from '../diagnostics/diagnostic';
import type { Extent } from '../syntax/source-text';
import { declarationOf, objectDeclaration } from '../validation/fixes';
import { cellDeclaration, inOrder, isPlainSlip, stateDeclaration } from '../validation/unknown-names';
import { variablesShouldStandApart } from '../validation/variables';
import type { Cells } from './cells';
import { lowerCount, lowerFormula } from './formulas';
import type { FormulaListener } from './formulas';
import type { Section } from './rule-sets';

/** What the names in a module's or a check's expressions can mean. */
export interface FormulaNames {
  /** The block's own first, then those that its cells use. */
  readonly vocabularies: readonly Vocabulary[];
  readonly picks: ReadonlyMap<string, NamedSymbol>;
  readonly cells?: Cells;
}

/** Binds the names in one block's expressions, and puts the engine's complaints about them on the very name. */
export class FormulaBinder implements FormulaListener {
  private readonly quantified: NamedSymbol[] = [];
  /** A pattern's own variables. Those of `#r(X)(X)` are local to that count. */
  private readonly matched = new Map<AstNode, Map<string, NamedSymbol>>();
  /** Those of the quantifiers over terms that are open. */
  private readonly values: NamedSymbol[] = [];
  private readonly variablesByCount = new Map<AstNode, ast.Name[]>();
  /** The checker blames a whole `#c_k@j`; these let the error point at the name in it. */
  private readonly suspects = new Map<number, { code: ProblemCode; node: ast.Cell }[]>();

  constructor(
    private readonly section: Section,
    private readonly names: FormulaNames,
  ) {}

  /** A pattern by itself means what it does after a `#`. */
  lower(written: ast.Formula | ast.Term): Expression {
    const { binder } = this.section;
    const expression =
      written.$type === 'Term' ? lowerCount(binder, written, this) : lowerFormula(binder, written, this);
    for (const variables of this.variablesByCount.values()) variablesShouldStandApart(binder, variables);
    this.variablesByCount.clear();
    return expression;
  }

  within<Result>(variable: ast.Name, read: () => Result): Result {
    this.quantified.push(this.declare(variable));
    const result = read();
    this.quantified.pop();
    return result;
  }

  withinMatches<Result>(pattern: ast.Matching, read: () => Result): Result {
    const outer = this.values.length;
    this.values.push(...(this.matched.get(pattern)?.values() ?? []));
    const result = read();
    this.values.length = outer;
    return result;
  }

  name(node: ast.State | ast.Quoted): void {
    const { binder } = this.section;
    const { cells } = this.names;
    if (node.$type === 'Quoted') return void cells?.find(binder, node);
    const name = stateName(node);
    const holder = node.$container.$container?.$container;
    const isObject = holder?.$type === 'Call' && holder.name.text === 'acyclic';
    const cell = cells?.indexOf(name);
    const symbol = isObject
      ? this.find('objects', name)
      : (this.variable(name) ??
        this.value(name) ??
        this.find('states', name) ??
        (cell === undefined ? undefined : cells?.symbolAt(cell)));
    if (symbol) binder.use(node, symbol);
  }

  picked(node: ast.Name): void {
    const symbol = this.names.picks.get(node.text);
    if (symbol) this.section.binder.use(node, symbol);
    else this.suspect('unknown-name', node);
  }

  cell(node: ast.Cell): void {
    const { binder } = this.section;
    const { cells } = this.names;
    const variable = node.$type === 'Name' ? this.variable(node.text) : undefined;
    if (variable) return binder.use(node, variable);
    if (cells ? cells.find(binder, node) === undefined : node.$type !== 'Numeral')
      this.suspect('unknown-cell', node);
  }

  object(node: WrittenObject): void {
    const symbol = this.find('objects', shapeOfNode(node));
    if (symbol) this.section.binder.use(node.name, symbol);
    else this.suspect('unknown-object', node.name);
  }

  isVariable({ name }: ast.Term): boolean {
    if (this.find('objects', name.text)) return false;
    const { binder } = this.section;
    const pick = this.names.picks.get(name.text);
    const own = this.matched.get(blamedFor(name)) ?? new Map<string, NamedSymbol>();
    const known = pick ?? this.value(name.text) ?? own.get(name.text);
    if (known) binder.use(name, known);
    else if (isCapitalized(name.text))
      this.matched.set(blamedFor(name), own.set(name.text, this.declare(name)));
    if (!pick && isCapitalized(name.text)) append(this.variablesByCount, blamedFor(name), name);
    return pick !== undefined || isCapitalized(name.text);
  }

  call(node: ast.Name): void {
    this.suspect('unknown-function', node);
  }

  holds(source: SourceSpan | undefined): boolean {
    const { syntax, block } = this.section;
    const offset = source?.uri === syntax.uri ? syntax.offsetAt(source.start) : -1;
    return block.$start <= offset && offset < block.$end;
  }

  report({ code, message, source, suggestion }: ExpressionProblem): void {
    const { binder, syntax, block } = this.section;
    const whole = source
      ? { $start: syntax.offsetAt(source.start), $end: syntax.offsetAt(source.end) }
      : block.header;
    const suspects = this.suspects.get(whole.$start) ?? [];
    const index = suspects.findIndex((suspect) => suspect.code === code);
    const node = index < 0 ? undefined : suspects.splice(index, 1)[0].node;
    const at = node ?? whole;
    const meant = syntax.text[at.$start] === '"' ? suggestion && JSON.stringify(suggestion) : suggestion;
    const isExact = node !== undefined || !/[(#@]/.test(syntax.textOf(whole));
    const change = meant !== undefined && isExact ? [replacement(syntax.spanOf(at), meant)] : [];
    const isSlip = suggestion !== undefined && isPlainSlip(node?.text ?? syntax.textOf(at), suggestion);
    const fixes = inOrder(
      change,
      this.declarationsFor(code, at, node),
      isSlip || !!suggestion?.startsWith('#'),
    );
    binder.report(code === 'expression-too-long' ? 'limit-exceeded' : code, at, message, { fixes });
  }

  private declarationsFor(code: ProblemCode, at: Extent, node?: ast.Cell): Fix[] {
    const { section, names } = this;
    const object = node?.$container;
    if (code === 'unknown-object' && (isTerm(object) || isPattern(object)))
      return objectDeclaration(section, declarationOf(object));
    // One letter is more likely a variable that lacks its `all`.
    if (code === 'unknown-cell' && node && names.cells && !/^\p{L}$/u.test(node.text))
      return cellDeclaration(section, cellIdOfNode(node));
    if (code !== 'unknown-state') return [];
    return stateDeclaration(names.vocabularies[0], section.syntax.textOf(at).replace(/[_{}\s]/g, ''));
  }

  private declare(name: ast.Name): NamedSymbol {
    return this.section.binder.declare(name, new NamedSymbol('variable', name.text, this.section, name));
  }

  private variable(name: string): NamedSymbol | undefined {
    return this.quantified.findLast((symbol) => symbol.name === name) ?? this.names.picks.get(name);
  }

  private value(name: string): NamedSymbol | undefined {
    return this.values.find((symbol) => symbol.name === name);
  }

  private find(space: 'states' | 'objects', name: string): NamedSymbol | undefined {
    return this.names.vocabularies.find((vocabulary) => vocabulary[space].has(name))?.[space].get(name);
  }

  private suspect(code: ProblemCode, node: ast.Cell): void {
    const { $start } = blamedFor(node);
    this.suspects.set($start, [...(this.suspects.get($start) ?? []).slice(0, 7), { code, node }]);
  }
}

/** The whole pattern of a count, a quantifier or a result. */
export const isPattern = (node: unknown): node is WrittenObject =>
  isCount(node) || isMatching(node) || (isTerm(node) && isResultLine(node.$container));

const blamedFor = (node: ast.Cell): AstNode =>
  AstUtils.getContainerOfType(node, isPattern) ?? node.$container;
