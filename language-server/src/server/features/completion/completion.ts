import { CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver';
import type { Project } from '../../documents/project';
import { expectedAfter, is, starts } from '#language';
import type { Token } from '#language';
import { cursorAt, extentRange } from '../positions';
import type { Cursor } from '../positions';
import { typedStatement } from '../typed-statement';
import { MAX_OFFERS } from './offers';
import type { Offer } from './offers';
import { paths } from './paths';
import { siteOf } from './site';
import type { CompletionSite, Slot } from './site';
import { atStatementStart, inStatement, outsideBlocks } from './statements';

const NOTHING: CompletionList = { isIncomplete: false, items: [] };

export async function completion(project: Project, params: CompletionParams): Promise<CompletionList> {
  const cursor = await cursorAt(project, params);
  const { file, scope, offset } = cursor;
  const typed = typedStatement(cursor);
  if (!typed) return NOTHING;
  const tokens = typed.slice(0, wordStart(typed, offset));
  const prefix = file.syntax.text.slice(typed.at(tokens.length)?.$start ?? offset, offset);

  const isImport = starts(tokens.at(-1), 'Import');
  if (
    prefix.startsWith('"') &&
    (isImport ||
      expectedAfter(tokens).some(
        ({ path }) => path.includes('GraphFile.path') || path.includes('LoadLine.path'),
      ))
  ) {
    const folder = prefix.slice(1, prefix.lastIndexOf('/') + 1);
    const offers = await paths(project.disk, file.uri, folder, isImport);
    return listOf(project, cursor, offers, prefix.slice(1 + folder.length));
  }
  const isOutside = !scope || offset <= scope.block.header.$end || starts(tokens[0], 'Header');
  const site = isOutside ? undefined : siteOf(cursor, scope, tokens, prefix);
  if (!suitsTrigger(params.context?.triggerCharacter, site)) return NOTHING;
  const offers = !site
    ? outsideBlocks(file, tokens)
    : tokens.length === 0
      ? atStatementStart(site)
      : inStatement(site);
  return listOf(project, cursor, offers, prefix);
}

/** Where the word that ends at the cursor starts. A label or a mode is several tokens. */
function wordStart(tokens: readonly Token[], offset: number): number {
  let [start, end] = [tokens.length, offset];
  for (; start > 0 && tokens[start - 1].$end === end; end = tokens[--start].$start) {
    const token = tokens[start - 1];
    const isUnclosed = token.kind === 'invalid' && token.image.startsWith('"');
    if (isUnclosed) return start - 1;
    if (token.kind !== 'word' && token.kind !== 'number' && !is(token, '.')) break;
  }
  return start;
}

/** Braces, commas and slashes are typed in many places where a list would only be in the way. */
function suitsTrigger(trigger: string | undefined, site: CompletionSite | undefined): boolean {
  const expects = (...slots: Slot[]): boolean => slots.some((slot) => site?.slots.has(slot));
  if (trigger === '{' || trigger === ',' || trigger === '_')
    return expects('Term.subscripts', 'Count.subscripts', 'Matching.subscripts');
  if (trigger === '>') return expects('Mode.text');
  return trigger !== '/';
}

function listOf(
  project: Project,
  { file: { syntax }, offset }: Cursor,
  offers: Offer[],
  prefix: string,
): CompletionList {
  // An editor has already typed the closing quote, and an object that is retyped keeps its subscripts and parts.
  const closesQuote = prefix.startsWith('"') && syntax.text[offset] === '"';
  const hasTail = /^[\p{L}\p{M}\d']*[_({]/u.test(syntax.text.slice(offset, offset + 100));
  const range = extentRange(syntax, { $start: offset - prefix.length, $end: offset + Number(closesQuote) });
  const hasSnippets =
    project.settings.client.textDocument?.completion?.completionItem?.snippetSupport === true;
  const usable = offers.filter(({ kind }) => hasSnippets || kind !== CompletionItemKind.Snippet);
  const distinct = [...new Map(usable.map((offer) => [offer.label, offer])).values()];
  const items = distinct.map(
    ({ label, kind, detail, documentation, snippet, text = label }, at): CompletionItem => {
      const isBare = hasTail && kind === CompletionItemKind.Field;
      const isSnippet = hasSnippets && snippet !== undefined && !isBare;
      return {
        label,
        kind,
        detail,
        documentation: documentation && { kind: MarkupKind.Markdown, value: documentation },
        sortText: String(at).padStart(5, '0'),
        insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range, newText: isSnippet ? snippet : isBare ? text.split(/[_(]/)[0] : text },
      };
    },
  );
  return { isIncomplete: prefix !== '' || items.length >= MAX_OFFERS, items };
}
