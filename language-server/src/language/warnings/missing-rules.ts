// A rule that `pmod import` could not read stays as a comment, and a verdict on the other rules says nothing of the paper's.
import { append } from '#engine/collections';
import type { Check, Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { diagnostic, MAX_DIAGNOSTICS } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import { titleOf } from '../binding/scope';
import type { BlockScope } from '../binding/scope';
import type { Loaded } from '../lowering/loaded';
import { lastAtMost } from '../syntax/source-text';
import type { SyntaxFile } from '../syntax/syntax-file';
import type { CheckedBlock } from './checked-block';

/** As every version of the importer writes it. */
const REFUSAL = /^\/\/\s*line \d+(?: of .+?)?, not read \((.+?)\):/;

/** By the block that has the comment, if any has. */
type Refusals = Map<ast.Block | undefined, Diagnostic[]>;

const refusalsByFile = new WeakMap<SyntaxFile, Refusals>();

function refusalsIn(syntax: SyntaxFile): Refusals {
  let refusals = refusalsByFile.get(syntax);
  if (refusals) return refusals;
  refusalsByFile.set(syntax, (refusals = new Map()));
  const { blocks } = syntax.root;
  for (const comment of syntax.comments
    .filter(({ image }) => REFUSAL.test(image))
    .slice(0, MAX_DIAGNOSTICS)) {
    const last = blocks[lastAtMost(blocks, comment.$start, ({ $start }) => $start)] as ast.Block | undefined;
    const block = last && comment.$start < last.$end ? last : undefined;
    const lack = block ? `The ${titleOf(block)} lacks` : 'The rules of this file may lack';
    const message = `${lack} a rule that the import could not read (${REFUSAL.exec(comment.image)?.[1]}). Write the rule or do without it, and then delete this comment.`;
    append(refusals, block, diagnostic('missing-rule', syntax.spanOf(comment), message));
  }
  return refusals;
}

/** Of the blocks and all that they have rules from. A comment between blocks may belong to any that has rules. */
function refusalsUnder(scopes: readonly (BlockScope | undefined)[]): Diagnostic[] {
  const reached = new Set(scopes);
  const lists = new Set<Diagnostic[] | undefined>();
  for (const scope of reached) {
    if (!scope) continue;
    for (const other of [scope.base, ...(scope.cellRuleSets?.values() ?? [])]) reached.add(other);
    const refusals = refusalsIn(scope.syntax);
    if (scope.rules.size > 0) lists.add(refusals.get(undefined));
    lists.add(refusals.get(scope.block));
  }
  return [...lists].flatMap((list) => list ?? []);
}

/** The warnings that bear on a run or a verdict of the file's modules and checks, or of some of its blocks. */
export function missingRules({ file }: Loaded, blocks?: readonly (Module | Check | RuleSet)[]): Diagnostic[] {
  const wanted = new Set(blocks ?? [...file.modules, ...file.checks]);
  return refusalsUnder(
    file.scopes.filter(({ module, check, ruleSet }) => wanted.has(module ?? check ?? ruleSet)),
  );
}

/** At each comment, and where a block has its rules from another file, whose warnings an editor may not show. */
export function* rulesShouldBeComplete({ syntax, scope }: CheckedBlock): Generator<Diagnostic> {
  const { block } = scope;
  const refusals = refusalsIn(syntax);
  if (block === syntax.root.blocks[0]) yield* refusals.get(undefined) ?? [];
  yield* refusals.get(block) ?? [];
  const imported = refusalsUnder([scope]).find(({ source }) => source.uri !== syntax.uri);
  if (!imported) return;
  const message = `The ${titleOf(block)} has its rules from a file that lacks one, which the import could not read.`;
  yield diagnostic('missing-rule', syntax.spanOf(block.header.name), message, {
    related: [{ message: 'The rule that was not read', source: imported.source }],
  });
}
