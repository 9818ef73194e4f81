import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { BUILT_IN_NAMES, FUNCTIONS, YIELDING_NAMES } from '#engine/expressions/vocabulary';
import { GENERATORS } from '#engine/generators/generators';
import { WAY_ARROWS } from '#engine/notation/paper';
import { counted } from '#engine/text/words';
import { Scanner } from '#language';
import type { Extent, SyntaxFile } from '#language';
import { isLoadLine, isTerm, isUnits } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import {
  ANONYMOUS_MEANING,
  claimOf,
  COMPARATORS,
  INNER_WORDS,
  MULTISET_WORDS,
  PROPERTIES,
  QUANTIFIERS,
  RESULT_MEANING,
  SELF_MEANING,
  SEND_WORDS,
  STATE_WORDS,
  STATEMENTS,
  TARGETS,
  WAY_GLOSSARY,
} from '../glossary';
import { fenced, paragraphs, plain } from '../markdown';
import { holds } from '../positions';
import type { Cursor } from '../positions';

const OTHER_SPELLINGS = new Map<string, string>([
  ...Object.entries(WAY_ARROWS).map(([way, arrow]) => [arrow, way] as const),
  ['⊆', '<='],
  ['⊂', '<'],
  ['≠', '!='],
  ['δ', 'dissolve'],
]);

/** The language's own words. `nodes` are those at the cursor, outermost first. */
export function wordHover(
  { file, scope, offset }: Cursor,
  nodes: readonly AstNode[],
): { at: Extent; markdown: string } | undefined {
  const node =
    nodes.at(-1) ?? scope?.block.header ?? file.syntax.root.imports.find((line) => holds(line, offset));
  const at = node && (node.$type === 'State' ? node : tokenAt(file.syntax, node, offset));
  if (!node || !at) return undefined;
  const word = file.syntax.textOf(at);
  const markdown = meaningOf(
    node as ast.PmodAstType[keyof ast.PmodAstType],
    OTHER_SPELLINGS.get(word) ?? word,
    at.$start === node.$start,
  );
  return markdown ? { at, markdown } : undefined;
}

function tokenAt(syntax: SyntaxFile, node: Extent, offset: number): Extent | undefined {
  const scanner = new Scanner(syntax.textOf(node));
  for (let token = scanner.next(); token && node.$start + token.$start <= offset; token = scanner.next()) {
    const extent = { $start: node.$start + token.$start, $end: node.$start + token.$end };
    if (holds(extent, offset)) return extent;
  }
  return undefined;
}

function meaningOf(
  node: ast.PmodAstType[keyof ast.PmodAstType],
  word: string,
  isFirst: boolean,
): string | undefined {
  const holder = node.$container;
  if (node.$type === 'Name') return nameMeaning(node);
  if (node.$type === 'Way') return WAY_GLOSSARY.get(word);
  if (node.$type === 'Send') return SEND_WORDS.get(word);
  if (node.$type === 'Comparator') return COMPARATORS.get(word);
  if (node.$type === 'Prefix') return QUANTIFIERS.get(word);
  if (node.$type === 'Multisets') return MULTISET_WORDS.get(word);
  if (node.$type === 'Anonymous') return ANONYMOUS_MEANING;
  if (node.$type === 'Star')
    return holder?.$type === 'CellLine' ? 'All cells that have no line of their own.' : 'Whichever cell.';
  if (node.$type === 'State' || node.$type === 'StateOf')
    return holder?.$type === 'Operand'
      ? word === 'result'
        ? RESULT_MEANING
        : (BUILT_IN_NAMES.get(word) ?? YIELDING_NAMES.get(word) ?? STATE_WORDS.get(word))
      : undefined;
  if (isUnits(holder) && holder.lastAmount)
    return `Each number of units from ${holder.amount.text} to ${holder.lastAmount.text}.`;
  if (node.$type === 'Numeral')
    return isUnits(holder) && holder.amount === node ? `${counted(BigInt(word), 'unit')}.` : undefined;
  if (node.$type === 'PropertyLine' && node.second && PROPERTIES.has(word))
    return `\`${claimOf(node)} NAME: E\`: E ${PROPERTIES.get(claimOf(node))}.`;
  if (node.$type === 'DropLine' && !isFirst) return undefined;
  return (isFirst ? STATEMENTS.get(word) : undefined) ?? INNER_WORDS.get(word);
}

function nameMeaning(node: ast.Name): string | undefined {
  const { $container: holder, text } = node;
  if (holder.$type === 'Call' || holder.$type === 'GeneratedGraph') {
    const signature = (holder.$type === 'Call' ? FUNCTIONS : GENERATORS).get(text);
    const call = `${text}(${signature?.parameters.join(', ')})`;
    return (
      signature &&
      paragraphs(holder.$type === 'Call' ? `\`${call}\`` : fenced(`arcs ${call}`), signature.description)
    );
  }
  if (holder.$type === 'Picked' && holder.name === node) return YIELDING_NAMES.get(text);
  const load = AstUtils.getContainerOfType(node, isLoadLine);
  if (
    load &&
    node !== load.object.name &&
    node !== load.cell &&
    !(isTerm(holder) && holder.name === node && holder.parts.length + holder.subscripts.length > 0)
  )
    return `The column *${plain(text)}* of the table.`;
  if (text === 'i' && (holder as ast.Term).name !== node) return SELF_MEANING;
  return holder.$type === 'Message' ? TARGETS.get(text) : undefined;
}
