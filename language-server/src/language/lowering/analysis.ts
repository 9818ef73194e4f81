import type { GraphResult } from '#engine/model/graph';
import type { Check, Module } from '#engine/model/module';
import type { PRuleSet } from '#engine/model/rule';
import { byPosition } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Quoted } from '../../generated/ast';
import type { SyntaxFile } from '../syntax/syntax-file';
import { Binder } from '../binding/binder';
import { withCommasJudged } from '../validation/objects';
import { Blocks } from './blocks';
import type { ImportedBlocks } from './blocks';
import { Graphs } from './graphs';
import { fileMustBeAvailable } from './linked';
import type { Linked, LinkedGraph, LinkedTable } from './linked';
import type { BlockScope } from '../binding/scope';
import type { Occurrence } from '../binding/symbols';

export type { BlockScope } from '../binding/scope';

/** All that is known of one file. With errors, its models are a best effort and must not be run. */
export interface Analysis {
  readonly uri: string;
  readonly syntax: SyntaxFile;
  /** The files that it imports itself. */
  readonly imports: readonly Analysis[];
  /** Where its imports, graph files and tables are. */
  readonly links: readonly { readonly node: Quoted; readonly uri: string }[];
  /** One for each block, in order. */
  readonly scopes: readonly BlockScope[];
  readonly visibleRuleSets: ReadonlyMap<string, BlockScope>;
  /** The checks that one of its own can extend. */
  readonly visibleChecks: ReadonlyMap<string, BlockScope>;
  readonly ruleSets: readonly PRuleSet[];
  readonly modules: readonly Module[];
  readonly checks: readonly Check[];
  /** Its own, in text order, without the warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** In text order. */
  readonly occurrences: readonly Occurrence[];
  /** Of the names in the lines that its checks inherit. */
  readonly inheritedUses: readonly Occurrence[];
  /** What a file that imports this one gets. */
  readonly exported: ImportedBlocks;
  readonly generated: ReadonlyMap<string, GraphResult>;
}

export interface AnalysisInputs {
  readonly imports: ReadonlyMap<Quoted, Linked<Analysis>>;
  readonly graphs: ReadonlyMap<Quoted, LinkedGraph>;
  readonly tables: ReadonlyMap<Quoted, LinkedTable>;
}

export const linksOf = ({ imports, graphs, tables }: AnalysisInputs): [Quoted, Linked<unknown>][] => [
  ...imports,
  ...graphs,
  ...tables,
];

/** Never throws. */
export function analyse(syntax: SyntaxFile, surroundings: AnalysisInputs, earlier?: Analysis): Analysis {
  const binder = new Binder(syntax);
  for (const [path, linked] of surroundings.imports) fileMustBeAvailable(binder, path, linked);
  const linked = [...surroundings.imports.values()];
  const imports = [...new Set(linked.flatMap(({ content }) => content ?? []))];
  const incomplete =
    syntax.damaged.has(syntax.root) || linked.some(({ content }) => !content || content.exported.incomplete);
  const imported = imports.flatMap(({ exported }) => [...exported.ruleSets.values()].flat());
  const importedChecks = imports.flatMap(({ exported }) => [...exported.checks.values()].flat());

  const graphs = new Graphs(binder, surroundings.graphs, surroundings.tables, earlier?.generated);
  const blocks = new Blocks(
    binder,
    { ruleSets: byName(imported), checks: byName(importedChecks), incomplete },
    graphs,
  );
  const scopes = syntax.root.blocks.map((block) => blocks.scopeOf(block));
  const own = scopes.filter(({ symbol }) => symbol.kind === 'ruleSet');
  const visible = byName([...own, ...imported]);
  const checks = byName([...scopes.filter(({ check }) => check), ...importedChecks]);
  return {
    uri: syntax.uri,
    syntax,
    imports,
    links: linksOf(surroundings).flatMap(([node, { uri }]) => (uri ? [{ node, uri }] : [])),
    scopes,
    visibleRuleSets: firstOfEach(visible),
    visibleChecks: firstOfEach(checks),
    ruleSets: own.map(({ ruleSet }) => ruleSet).filter((ruleSet) => ruleSet.kind === 'p'),
    modules: scopes.flatMap(({ module }) => module ?? []),
    checks: scopes.flatMap(({ check }) => check ?? []),
    diagnostics: withoutRepeats([...withCommasJudged(syntax, scopes), ...binder.diagnostics.items]).sort(
      byPosition,
    ),
    occurrences: binder.occurrences
      .sort((a, b) => a.node.$start - b.node.$start)
      .filter(({ node }, index, all) => node !== all[index - 1]?.node),
    inheritedUses: binder.inheritedUses,
    exported: { ruleSets: visible, checks, incomplete },
    generated: graphs.generated,
  };
}

const firstOfEach = (named: Map<string, BlockScope[]>): Map<string, BlockScope> =>
  new Map([...named].map(([name, [scope]]) => [name, scope]));

/** Of one file's blocks of the same name, which is an error there, only the first. */
function byName(scopes: readonly BlockScope[]): Map<string, BlockScope[]> {
  const named = new Map<string, BlockScope[]>();
  for (const scope of scopes) {
    const others = named.get(scope.symbol.name) ?? [];
    if (!others.some(({ syntax }) => syntax.uri === scope.syntax.uri))
      named.set(scope.symbol.name, [...others, scope]);
  }
  return named;
}

/** A `cell` line is read once for each rule set among its cells. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ source: { start }, message }: Diagnostic): string =>
    `${start.line}:${start.character} ${message}`;
  return [...new Map(diagnostics.map((item) => [keyOf(item), item])).values()];
}
