// The edits that mend an error by adding or removing text.
import type { AstNode } from 'langium';
import { subscripted } from '#engine/notation/source';
import type * as ast from '../../generated/ast';
import { statementsOfType } from '../binding/scope';
import type { Home } from '../binding/symbols';
import type { WrittenObject } from '../binding/scope';
import { matchAt } from '../syntax/pasted';
import type { SyntaxFile } from '../syntax/syntax-file';
import { replacement } from '../diagnostics/diagnostic';
import type { Fix } from '../diagnostics/diagnostic';
import { suits, writtenKindOf } from './system-kinds';

const REST_OF_LINE = /[^\S\r\n]*(\/\/[^\r\n]*)?(?![^\r\n])/y;
const DECLARING = { states: 'StatesLine', objects: 'ObjectsLine', cells: 'CellsLine' } as const;

export function insertion(syntax: SyntaxFile, offset: number, text: string, title: string): Fix {
  return replacement(syntax.spanOf({ $start: offset, $end: offset }), text, title);
}

/** How to declare the object that the node writes: `m_j()`. */
export const declarationOf = ({ name, subscripts, parts }: WrittenObject): string =>
  subscripted(name.text, ['j', 'k'].slice(0, subscripts.length)) + '()'.repeat(parts.length);

export function objectDeclaration(home: Home, declared: string): Fix[] {
  return declaration(home, 'objects', declared, `Declare the object '${declared}'`);
}

/** A state or cell goes last, so that the initial state and the cell order stay as they are. */
export function declaration(home: Home, keyword: keyof typeof DECLARING, item: string, title: string): Fix[] {
  const kind = writtenKindOf(home.block) ?? 'p';
  if (kind === 'neurons' || !suits(DECLARING[keyword], kind)) return [];
  const last = statementsOfType(home.block, DECLARING[keyword]).at(-1);
  if (last && keyword !== 'objects') return [insertion(home.syntax, last.$end, `, ${item}`, title)];
  const after =
    keyword === 'objects' ? (last ?? statementsOfType(home.block, 'StatesLine').at(-1)) : undefined;
  return newStatement(home, `${keyword} ${item}`, title, after);
}

/** After the given statement, or else first in the block. */
export function newStatement(
  { syntax, block }: Home,
  text: string,
  title: string,
  after?: ast.Statement,
): Fix[] {
  const first: ast.Statement | undefined = block.statements[0];
  const offset = after?.$end ?? syntax.text.indexOf('{', block.header.$end) + 1;
  if (!after && (offset === 0 || offset > (first?.$start ?? block.$end))) return [];
  const rest = matchAt(REST_OF_LINE, syntax.text, offset);
  if (rest === undefined) return [insertion(syntax, offset, after ? `; ${text}` : ` ${text};`, title)];
  const model = after ?? first;
  const indent = model && syntax.startsLine(model) ? indentOf(syntax, model) : '  ';
  return [insertion(syntax, offset + rest.length, syntax.lineBreak + indent + text, title)];
}

/** Takes an item out of its list with its comma, or the whole statement if it is the only one. */
export function removal(syntax: SyntaxFile, item: AstNode, list: readonly AstNode[], title: string): Fix {
  const index = list.indexOf(item);
  if (list.length === 1) return statementRemoval(syntax, item.$container ?? item, title);
  const extent =
    index === 0
      ? { $start: item.$start, $end: list[1].$start }
      : { $start: list[index - 1].$end, $end: item.$end };
  return replacement(syntax.spanOf(extent), '', title);
}

function statementRemoval(syntax: SyntaxFile, statement: AstNode, title: string): Fix {
  const rest = syntax.startsLine(statement)
    ? matchAt(/[^\S\r\n]*(\r\n?|\n)/y, syntax.text, statement.$end)
    : undefined;
  if (rest === undefined) return replacement(syntax.spanOf(statement), '', title);
  const $start = statement.$start - indentOf(syntax, statement).length;
  return replacement(syntax.spanOf({ $start, $end: statement.$end + rest.length }), '', title);
}

function indentOf(syntax: SyntaxFile, { $start }: AstNode): string {
  return syntax.text.slice($start - syntax.positionAt($start).character, $start);
}
