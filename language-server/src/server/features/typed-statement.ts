import { Scanner, statementsOf } from '#language';
import type { Token } from '#language';
import type { Cursor } from './positions';

/** The rules below these lines are read in their light. */
const OWNING = ['MembranesLine', 'MembraneLine', 'NeuronLine'];

/** The tokens of the statement at the cursor, up to the cursor. Undefined inside a comment. */
export function typedStatement({ file: { syntax }, scope, offset }: Cursor): Token[] | undefined {
  // The statement itself may not parse, so reading starts at the last one that does.
  const { blocks } = syntax.root;
  const before = scope?.block.statements.filter(({ $start }) => $start < offset) ?? [];
  const start = scope
    ? (before.findLast(({ $type }) => OWNING.includes($type)) ?? before.at(-1) ?? scope.block).$start
    : (blocks.findLast(({ $end }) => $end <= offset)?.$end ?? 0);
  // The mark shows which statement the cursor is in, even if that has no tokens yet.
  const text = `${syntax.text.slice(start, offset)}\0`;
  let last: Token[] = [];
  for (const tokens of statementsOf(new Scanner(text), [], !!scope && start > scope.block.$start))
    last = tokens;
  const mark = last.at(-1);
  if (mark?.$end !== text.length) return undefined;
  const typed = mark.image === '\0' ? [] : [{ ...mark, image: mark.image.slice(0, -1), $end: mark.$end - 1 }];
  return [...last.slice(0, -1), ...typed].map((token) => ({
    ...token,
    $start: token.$start + start,
    $end: token.$end + start,
  }));
}
