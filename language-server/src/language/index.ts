// The one way into the language. Each folder imports only those that come after it here.

// From files to the engine's model, for the commands, the debugger and the extension.
export { MissingFile, OversizedFile } from './loading/file-access';
export type { FileAccess } from './loading/file-access';
export { identityOf } from './loading/file-identity';
export { memoryFiles } from './loading/file-access';
export { errorsOf, load, loadText, parseExpression, selectModule, withWarnings } from './loading/load';
export { childOf, fileNameOf, folderOf, normalizeUri, pathBetween, resolveUri } from './loading/uris';
export { UnreadableRoot, Workspace } from './loading/workspace';
export { supplies } from './warnings/declarations';
export { missingRules } from './warnings/missing-rules';
export { ProjectUsage } from './warnings/project-usage';
export { NEIGHBORS } from './warnings/rules';
export { warningsAcross, warningsIn } from './warnings/warnings';
export type { Analysis, BlockScope } from './lowering/analysis';
export { loadedFrom, urisOf } from './lowering/loaded';
export type { Loaded } from './lowering/loaded';
export { moduleToAdd } from './lowering/new-module';
export { formatText } from './formatting/format-text';

// Names, trees and tokens, for the editor's features.
export { statementKeywords } from './validation/placement';
export { writtenKindOf } from './validation/system-kinds';
export {
  cellIdOfNode,
  isCapitalized,
  isSelf,
  isVariableIn,
  ownersIn,
  pRulesOf,
  shapeOfNode,
  statementsOfType,
  stateName,
  structureOf,
} from './binding/scope';
export type { Owner } from './binding/scope';
export { NamedSymbol, occurrenceAt } from './binding/symbols';
export type { Occurrence, SymbolKind } from './binding/symbols';
export { keywordsOf, starts } from './syntax/grammar';
export type { Expectation, GrammarRule } from './syntax/grammar';
export { expectedAfter, parseFile, treeSoFar } from './syntax/parse';
export { is, Scanner, tokensOf } from './syntax/scanner';
export type { Token } from './syntax/scanner';
export { between, SourceText } from './syntax/source-text';
export type { Extent } from './syntax/source-text';
export { statementsOf } from './syntax/statements';
export type { SyntaxFile } from './syntax/syntax-file';
export { exceededFileLimit } from './syntax/text-limits';
export { byPosition, isError } from './diagnostics/diagnostic';
export type { Diagnostic, Fix, SourceEdit } from './diagnostics/diagnostic';
