// Where in a statement the cursor is, as the grammar sees it.
import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { expectedAfter, ownersIn, treeSoFar } from '#language';
import type { Analysis, BlockScope, Expectation, Owner, Token } from '#language';
import type * as ast from '../../../generated/ast';
import type { Cursor } from '../positions';

type NodeType = keyof ast.PmodAstType;

/** A property of a node, such as `Message.target`. A statement's own keywords are in the slot `Statement`. */
export type Slot =
  { [Type in NodeType]: `${Type}.${keyof ast.PmodAstType[Type] & string}` }[NodeType] | 'Statement';

export interface CompletionSite {
  readonly file: Analysis;
  readonly scope: BlockScope;
  /** The membrane or neuron whose line is above. */
  readonly owner?: Owner;
  /** The start of the word that is being typed. */
  readonly prefix: string;
  /** The slots that a word could fill here, each with the keywords that fit it. */
  readonly slots: ReadonlyMap<Slot, readonly string[]>;
  /** The statement's unfinished nodes, outermost first. */
  readonly open: readonly AstNode[];
}

/** What may stand in these depends on the slot that holds their node. */
const INNER_SLOTS: ReadonlySet<string> = new Set<Slot>([
  'Name.text',
  'Label.text',
  'Quoted.text',
  'State.stem',
  'Term.name',
  'StateRange.first',
  'StateRange.last',
  'CellRange.first',
]);

export const isWordKeyword = ({ token, isKeyword }: Expectation): boolean =>
  isKeyword && /^[a-z]/.test(token);

/** `tokens` are those of the statement, before the word that is being typed. */
export function siteOf(
  { file, offset }: Cursor,
  scope: BlockScope,
  tokens: readonly Token[],
  prefix: string,
): CompletionSite {
  const slots = new Map<Slot, string[]>();
  for (const expected of expectedAfter(tokens)) {
    const slot = (expected.path.findLast((step) => !INNER_SLOTS.has(step)) ?? 'Statement') as Slot;
    const words = slots.get(slot) ?? [];
    if (isWordKeyword(expected)) slots.set(slot, [...words, expected.token]);
    else if (['NAME', 'LABEL', 'STRING', '->'].includes(expected.token)) slots.set(slot, words);
  }
  const owner = ownersIn(scope).findLast(({ line }) => line.$start < offset);
  return { file, scope, owner, prefix, slots, open: treeSoFar(tokens) };
}

export function openNodes<Type extends NodeType>(
  { open }: CompletionSite,
  type: Type,
): ast.PmodAstType[Type][] {
  return open.filter(({ $type }) => $type === type) as ast.PmodAstType[Type][];
}

export const isIn = (site: CompletionSite, type: NodeType): boolean => openNodes(site, type).length > 0;

/** The statement's nodes of a type so far, finished or not. */
export function nodesSoFar<Type extends NodeType>(site: CompletionSite, type: Type): ast.PmodAstType[Type][] {
  return openNodes({ ...site, open: site.open.flatMap((node) => [...AstUtils.streamAst(node)]) }, type);
}
