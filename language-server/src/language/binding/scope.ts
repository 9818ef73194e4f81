import { append } from '#engine/collections';
import { shapeOf } from '#engine/model/parts';
import type { Check, Module, Structure } from '#engine/model/module';
import type { MembraneRule, NeuronRule, ObjectDeclaration, PRule, RuleSet } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Home, NamedSymbol } from './symbols';

export type WrittenObject = ast.Term | ast.Count | ast.Matching;

/** The names that the rules and cell lines of one block can use, inherited ones included. */
export interface Vocabulary extends Home {
  readonly symbol: NamedSymbol;
  readonly states: ReadonlyMap<string, NamedSymbol>;
  /** These two are by shape: `a`, `a()`, `r()()`. */
  readonly objects: ReadonlyMap<string, NamedSymbol>;
  readonly declarations: ReadonlyMap<string, ObjectDeclaration>;
  /** Some names are missing through an error elsewhere, so an unknown one is no further error. */
  readonly incomplete: boolean;
}

export type StatelessRuleLine = ast.MembraneRuleLine | ast.NeuronRuleLine;

/** A membrane or a neuron, with the lines below its own. */
export interface Owner<Rule = MembraneRule | NeuronRule> {
  readonly line: ast.MembraneLine | ast.NeuronLine;
  readonly cell: number;
  readonly rules: ReadonlyMap<StatelessRuleLine, Rule>;
  readonly labels: ReadonlyMap<string, NamedSymbol>;
}

/** A rule set, module or check, analysed. */
export interface BlockScope extends Vocabulary {
  readonly base?: BlockScope;
  /** The check that a check extends. */
  readonly extended?: BlockScope;
  /** What each `cell … uses` line names, those of extended checks too. */
  readonly cellRuleSets?: ReadonlyMap<ast.CellLine, BlockScope | undefined>;
  readonly labels: ReadonlyMap<string, NamedSymbol>;
  /** Of cells and of numbers. */
  readonly picks: ReadonlyMap<string, NamedSymbol>;
  /** Its own rules. */
  readonly rules: ReadonlyMap<ast.RuleBody, PRule>;
  /** Of membranes and neurons, by the cell's ID. */
  readonly owners?: ReadonlyMap<string, Owner>;
  readonly ruleSet: RuleSet;
  readonly module?: Module;
  readonly check?: Check;
  /** It or a base has an error, so its model may lack something that was meant. */
  readonly damaged: boolean;
}

/** Its rules with states, inherited ones too. Membranes and neurons have none. */
export const pRulesOf = ({ ruleSet }: Pick<BlockScope, 'ruleSet'>): readonly PRule[] =>
  ruleSet.kind === 'p' ? ruleSet.rules : [];

/** A module's, or the one that a check has of its own. */
export function structureOf({ module, check }: BlockScope): Structure | undefined {
  return module?.structure ?? check?.families.find((family) => family.kind === 'fixed')?.structure;
}

/** The membranes and neurons whose lines stand in the block itself. */
export const ownersIn = ({ owners, block }: Pick<BlockScope, 'owners' | 'block'>): Owner[] =>
  [...(owners?.values() ?? [])].filter(({ line }) => line.$container === block);

const statementsByType = new WeakMap<ast.Block, Map<string, ast.Statement[]>>();

/** A block is sorted once, since it may have a great many statements and is asked for each type. */
export function statementsOfType<Type extends ast.Statement['$type']>(
  block: ast.Block,
  type: Type,
): readonly ast.PmodAstType[Type][] {
  let byType = statementsByType.get(block);
  if (!byType) {
    statementsByType.set(block, (byType = new Map()));
    for (const statement of block.statements) append(byType, statement.$type, statement);
  }
  return (byType.get(type) ?? []) as ast.PmodAstType[Type][];
}

export function arcSourcesOf(block: ast.Block): ast.ArcSource[] {
  const all: ast.ArcSource[] = [];
  for (const { sources } of statementsOfType(block, 'ArcsLine'))
    for (const source of sources) all.push(source);
  return all;
}

export const stateName = ({ stem, index }: ast.State): string => stem + (index ?? '');

/** Words are composed by the scanner, but strings only here, since a path must stay as it is. */
export const cellIdOfNode = (cell: ast.Cell): string =>
  cell.$type === 'Quoted' ? cell.text.normalize('NFC') : cell.text;

export const shapeOfNode = ({ name, parts }: WrittenObject): string =>
  parts.length === 0 ? name.text : shapeOf({ name: name.text, parts });

export const isCapitalized = (name: string): boolean => /^[\p{Lu}\p{Lt}]/u.test(name);

/** Of a `_` or a bare name in a part. */
export const isVariableIn = (
  { objects }: Pick<Vocabulary, 'objects'>,
  node: ast.Term | ast.Anonymous,
): boolean => node.$type === 'Anonymous' || (isCapitalized(node.name.text) && !objects.has(node.name.text));

export const isSelf = (node: ast.Subscript): boolean => node.$type === 'Name' && node.text === 'i';

export const KIND_NAMES = { ruleset: 'rule set', module: 'module', check: 'check' } as const;

/** `rule set 'Search'`. */
export const titleOf = ({ header }: ast.Block): string => `${KIND_NAMES[header.kind]} '${header.name.text}'`;
