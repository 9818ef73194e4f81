import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import { BlockReader } from './block-reader';
import type { Expectation, GrammarRule } from './grammar';
import { Scanner } from './scanner';
import type { Token } from './scanner';
import { StatementParser } from './statement-parser';
import { statementsOf } from './statements';
import { parseWhole } from './syntax-errors';
import { SyntaxFile } from './syntax-file';
import { exceededFileLimit, exceededNestingLimit } from './text-limits';

let made: StatementParser | undefined;
const parser = (): StatementParser => (made ??= new StatementParser());

/** Parses each statement alone, so that a broken line costs one error and leaves the others in the tree. Never throws. */
export function parseFile(uri: string, text: string): SyntaxFile {
  const excess = exceededFileLimit(text);
  const file = new SyntaxFile(uri, excess ? '' : text);
  const blocks = new BlockReader(parser(), file);
  for (const tokens of statementsOf(new Scanner(file.text, (error) => file.report(error)), file.comments)) {
    blocks.read(tokens);
    if (blocks.exhausted) break;
  }
  if (excess) file.report(excess);
  if (excess || blocks.exhausted) file.damaged.add(file.root);
  else blocks.finish();
  return file;
}

export function parseFormula(text: string): { file: SyntaxFile; formula?: ast.Formula } {
  const file = new SyntaxFile('expression:', text);
  const scanner = new Scanner(text, (error) => file.report(error));
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next())
    if (token.kind !== 'comment' && token.kind !== 'newline') tokens.push(token);
  const empty = { code: 'syntax-error', message: 'Expected an expression.', $start: 0, $end: 0 } as const;
  const error = tokens.length === 0 ? empty : exceededNestingLimit(tokens, true);
  if (error) file.report(error);
  return { file, formula: error ? undefined : parseWhole(parser(), file, 'Formula', tokens) };
}

/** What the grammar allows after the tokens of an unfinished statement. */
export function expectedAfter(tokens: readonly Token[], rule: GrammarRule = 'Statement'): Expectation[] {
  return exceededNestingLimit(tokens) ? [] : parser().expectedAfter(rule, tokens);
}

/** The nodes that are open where the tokens end or stop fitting, outermost first. Of a whole statement, its node. */
export function treeSoFar(tokens: readonly Token[], rule: GrammarRule = 'Statement'): readonly AstNode[] {
  if (exceededNestingLimit(tokens)) return [];
  const { node, failure } = parser().parse(rule, tokens);
  return node ? [node] : (failure?.open ?? []);
}

/** The node that the tokens are, if they have no error. */
export function parseAlone(rule: GrammarRule, tokens: readonly Token[]): AstNode | undefined {
  if (exceededNestingLimit(tokens)) return undefined;
  const { node, failure } = parser().parse(rule, tokens);
  return failure ? undefined : node;
}
