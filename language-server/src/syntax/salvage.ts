// What a broken line still declares. Without it, one slip would make every use of its names an error too.
import type * as ast from '../generated/ast';
import { statementParser } from '../services';
import { is } from './scanner';
import type { Token } from './scanner';
import { between } from './source-text';
import type { SyntaxFile } from './syntax-file';
import { labelsOf } from './token-types';

const LISTS = new Map<string, readonly [string, string, 'StateRange' | 'Term' | 'CellRange']>([
  ['states', ['StatesLine', 'ranges', 'StateRange']],
  ['objects', ['ObjectsLine', 'objects', 'Term']],
  ['cells', ['CellsLine', 'ranges', 'CellRange']],
]);
/** No item of a list has more tokens than this. */
const LONGEST_ITEM = 16;

export function salvageList(tokens: readonly Token[]): ast.Statement | undefined {
  const list = tokens[0].kind === 'word' && LISTS.get(tokens[0].text);
  if (!list) return undefined;
  const [$type, property, rule] = list;
  const items: object[] = [];
  const statement = { $type, [property]: items, ...between(tokens[0], tokens[tokens.length - 1]) };
  for (let at = 1; at < tokens.length;) {
    const window = tokens.slice(at, at + LONGEST_ITEM);
    const { node, failure } = window[0].kind === 'symbol' ? {} : statementParser().parse(rule, window);
    if (node) items.push(Object.assign(node, { $container: statement }));
    at += Math.max(1, failure?.at ?? (node ? window.length : 0));
  }
  return statement as unknown as ast.Statement;
}

export function salvageHeader(tokens: readonly Token[]): ast.Header | undefined {
  const parser = statementParser();
  return parser.parse('Header', tokens).node ?? parser.parse('Header', tokens.slice(0, 2)).node;
}

export function noteLoss(file: SyntaxFile, block: ast.Block, tokens: readonly Token[]): void {
  file.damaged.add(block);
  const makesCells = is(tokens[0], 'arcs') && tokens.some((token) => is(token, '(', 'from'));
  if (makesCells || is(tokens[0], 'graphs')) file.brokenGraphs.add(block);
  const label = tokens.slice(0, labelsOf(tokens)?.get(0) ?? 1);
  file.brokenLabels.add(label.map(({ text }) => text).join(''));
}
