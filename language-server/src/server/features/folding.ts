import { FoldingRangeKind } from 'vscode-languageserver';
import type { FoldingRange, FoldingRangeParams } from 'vscode-languageserver';
import type * as ast from '../../generated/ast';
import type { Project } from '../documents/project';
import { between, stateName } from '#language';
import type { Extent } from '#language';

export async function folding(
  project: Project,
  { textDocument }: FoldingRangeParams,
): Promise<FoldingRange[]> {
  const { syntax } = await project.analysisOf(textDocument.uri);
  const { imports, blocks } = syntax.root;
  const lineOf = (offset: number): number => syntax.positionAt(offset).line;
  const fold =
    (kind?: string) =>
    ({ $start, $end }: Extent): FoldingRange => ({ startLine: lineOf($start), endLine: lineOf($end), kind });
  const adjoin = (a: Extent, b: Extent): boolean => lineOf(b.$start) === lineOf(a.$end) + 1;
  const comments = syntax.comments.filter((comment) => syntax.startsLine(comment));
  // The closing brace stays in view.
  const bodies = blocks.map(fold()).map((range, at) => {
    const isAlone = syntax.startsLine({ $start: blocks[at].$end - 1, $end: blocks[at].$end });
    return { ...range, endLine: range.endLine - Number(isAlone) };
  });
  return [
    ...runs(imports, adjoin).map(fold(FoldingRangeKind.Imports)),
    ...runs(comments, adjoin).map(fold(FoldingRangeKind.Comment)),
    ...bodies,
    ...blocks.flatMap(({ statements }) => runs(statements, belongTogether)).map(fold()),
  ].filter(({ startLine, endLine }) => endLine > startLine);
}

const OWNING = ['MembraneLine', 'NeuronLine'];
const OWNED = ['MembraneRuleLine', 'PriorityLine', 'NeuronRuleLine'];

/** A membrane or neuron folds with its rules. */
function belongTogether(a: ast.Statement, b: ast.Statement): boolean {
  if (OWNED.includes(b.$type)) return OWNING.includes(a.$type) || OWNED.includes(a.$type);
  return !OWNING.includes(b.$type) && topicOf(a) === topicOf(b);
}

/** The rules of one state fold together, and so do other statements of one kind. */
function topicOf(statement: ast.Statement): string {
  return 'rule' in statement ? `from ${stateName(statement.rule.from)}` : statement.$type;
}

function runs<Item extends Extent>(items: readonly Item[], belong: (a: Item, b: Item) => boolean): Extent[] {
  const extents: Extent[] = [];
  for (const [at, item] of items.entries()) {
    const run = at > 0 && belong(items[at - 1], item) ? extents.pop() : undefined;
    extents.push(between(run ?? item, item));
  }
  return extents;
}
