import type { DocumentFormattingParams, Range, TextEdit } from 'vscode-languageserver';
import { UserError } from '#engine/model/user-error';
import { byPosition, fileNameOf, formatText, tokensOf } from '#language';
import type { Extent } from '#language';
import type { Project } from '../documents/project';
import { extentRange } from './positions';

/** One edit for each gap that changes, so that the cursor and breakpoints stay where they are. */
export async function formatting(
  project: Project,
  { textDocument, range }: DocumentFormattingParams & { range?: Range },
): Promise<TextEdit[]> {
  const { syntax } = await project.analysisOf(textDocument.uri);
  const [first] = syntax.diagnostics.toSorted(byPosition);
  if (first)
    throw new UserError(
      `${fileNameOf(syntax.uri)} was not formatted: first mend the syntax error at line ${first.source.start.line + 1}.`,
    );
  const formatted = formatText(syntax.text);
  const wanted = gapsOf(formatted).map(({ $start, $end }) => formatted.slice($start, $end));
  const edits = gapsOf(syntax.text).flatMap((gap, at) =>
    syntax.textOf(gap) === wanted[at] ? [] : [{ range: extentRange(syntax, gap), newText: wanted[at] }],
  );
  if (!range) return edits;
  const lastLine = range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
  return edits.filter(({ range: { end } }) => end.line >= range.start.line && end.line <= lastLine);
}

/** What lies before, between and after the tokens. */
function gapsOf(text: string): Extent[] {
  const gaps: Extent[] = [];
  let $start = 0;
  for (const token of tokensOf(text)) {
    if (token.kind === 'newline') continue;
    gaps.push({ $start, $end: token.$start });
    $start = token.$start + token.image.trimEnd().length;
  }
  return [...gaps, { $start, $end: text.length }];
}
