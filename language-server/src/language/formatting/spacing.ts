import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { isRuleBody } from '../../generated/ast';
import type { RuleBody } from '../../generated/ast';
import { starts } from '../syntax/grammar';
import type { GrammarRule } from '../syntax/grammar';
import { parseAlone } from '../syntax/parse';
import { is } from '../syntax/scanner';
import type { Token } from '../syntax/scanner';

/** The parts of a rule that line up with those of the rules around it. */
export const COLUMNS = ['from', 'left', 'arrow', 'to', 'right', 'messages', 'guards'] as const;
export type Column = (typeof COLUMNS)[number];

export interface Spaced {
  readonly token: Token;
  /** No space before it. */
  readonly tight: boolean;
  /** The part of a rule that it starts. */
  readonly column?: Column;
}

/** The nodes that have no space between their own tokens and children. */
const UNSPACED: ReadonlySet<string> = new Set<GrammarRule>([
  'Label',
  'State',
  'StateRange',
  'CellRange',
  'Term',
  'Arrow',
  'Guard',
  'Binding',
  'Count',
  'Matching',
  'StateOf',
  'Picked',
  'Stretch',
]);

/** How the tokens of one statement stand to each other. In one that does not parse, those that touch still do. */
export function spaced(tokens: readonly Token[]): Spaced[] {
  const root = starts(tokens[0], 'Import') ? 'Import' : starts(tokens[0], 'Header') ? 'Header' : 'Statement';
  const tree = parseAlone(root, tokens);
  const nodes = tree ? AstUtils.streamAst(tree).toArray() : [];
  const indices = new Map(tokens.map(({ $start }, at) => [$start, at]));
  const indexOf = (node: AstNode): number => indices.get(node.$start) ?? -1;
  // For each token, the innermost node that also holds the token before it. Outer nodes come first.
  const holders: AstNode[] = [];
  for (const node of nodes)
    for (let at = indexOf(node) + 1; tokens[at]?.$start < node.$end; at++) holders[at] = node;
  const body = nodes.find(isRuleBody);
  const columns = body && columnsOf(body, tokens, indexOf);
  return tokens.map((token, at) => ({
    token,
    tight: holders[at] ? isTight(holders[at], tokens[at - 1], token) : tokens[at - 1]?.$end === token.$start,
    column: columns?.get(at),
  }));
}

function isTight({ $type }: AstNode, previous: Token, token: Token): boolean {
  if (UNSPACED.has($type)) return true;
  if (is(previous, '(', '{', '[', '^', '..') || is(token, ')', '}', ']', '^', '..', ',', ':')) return true;
  if ($type === 'GuardBracket') return is(previous, '!', '¬');
  if ($type === 'Instance' || $type === 'Packet' || $type === 'RuleCount') return is(previous, '#');
  if ($type === 'Factor') return is(token, '*', '+');
  if ($type === 'Operand') return is(previous, '-');
  return ($type === 'Call' || $type === 'GeneratedGraph') && is(token, '(') && !is(previous, ',');
}

function columnsOf(
  { from, arrow, to, messages, guards, brackets }: RuleBody,
  tokens: readonly Token[],
  indexOf: (node: AstNode) => number,
): Map<number, Column> {
  const after = ({ $end }: AstNode): number => tokens.findIndex(({ $start }) => $start >= $end);
  // An empty part starts where the next one does, and gives way to it.
  return new Map<number, Column>([
    [indexOf(from), 'from'],
    [after(from), 'left'],
    [indexOf(arrow), 'arrow'],
    [indexOf(to), 'to'],
    [after(to), 'right'],
    [messages.length > 0 ? indexOf(messages[0]) : -1, 'messages'],
    [Math.min(...[...guards.slice(0, 1), ...brackets.slice(0, 1)].map(indexOf)) - 1, 'guards'],
  ]);
}
