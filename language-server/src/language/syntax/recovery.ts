// What a broken line still declares. Without it, one mistake would make every use of its names an error too.
import type * as ast from '../../generated/ast';
import { labelsOf } from './labels';
import { is } from './scanner';
import type { Token } from './scanner';
import { between } from './source-text';
import type { StatementParser } from './statement-parser';
import type { SyntaxFile } from './syntax-file';

const LISTS = new Map<string, readonly [string, string, 'StateRange' | 'Term' | 'CellRange']>([
  ['states', ['StatesLine', 'ranges', 'StateRange']],
  ['objects', ['ObjectsLine', 'objects', 'Term']],
  ['cells', ['CellsLine', 'ranges', 'CellRange']],
]);
/** A longer item of a list is given up. */
const LONGEST_ITEM = 32;
/** A line with more mistakes than this is no list. */
const MAX_FAILURES = 20;

export function recoverList(parser: StatementParser, tokens: readonly Token[]): ast.Statement | undefined {
  const list = tokens[0].kind === 'word' && LISTS.get(tokens[0].text);
  if (!list) return undefined;
  const [$type, property, rule] = list;
  const items: object[] = [];
  const statement = { $type, [property]: items, ...between(tokens[0], tokens[tokens.length - 1]) };
  for (let at = 1, failures = 0; at < tokens.length && failures < MAX_FAILURES;) {
    const item = itemAt(tokens, at);
    const { node, failure } = item.length === 0 ? {} : parser.parse(rule, item);
    if (node) items.push(Object.assign(node, { $container: statement }));
    if (failure) failures++;
    at += Math.max(1, failure?.at ?? item.length);
  }
  return statement as unknown as ast.Statement;
}

/** Up to the next comma that is not between subscripts. */
function itemAt(tokens: readonly Token[], start: number): Token[] {
  const window = tokens.slice(start, start + LONGEST_ITEM);
  let inBraces = false;
  const comma = window.findIndex((token) => {
    if (is(token, '{', '}')) inBraces = is(token, '{');
    return !inBraces && is(token, ',');
  });
  return comma < 0 ? window : window.slice(0, comma);
}

export function recoverHeader(parser: StatementParser, tokens: readonly Token[]): ast.Header | undefined {
  return parser.parse('Header', tokens).node ?? parser.parse('Header', tokens.slice(0, 2)).node;
}

export function noteLoss(file: SyntaxFile, block: ast.Block, tokens: readonly Token[]): void {
  file.damaged.add(block);
  file.brokenStatements.push(between(tokens[0], tokens[tokens.length - 1]));
  const makesCells = is(tokens[0], 'arcs') && tokens.some((token) => is(token, '(', 'from'));
  if (makesCells || is(tokens[0], 'graphs')) file.brokenGraphs.add(block);
  const label = tokens.slice(0, labelsOf(tokens)?.get(0) ?? 1);
  file.brokenLabels.add(label.map(({ text }) => text).join(''));
}
