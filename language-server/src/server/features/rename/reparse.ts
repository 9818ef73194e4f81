import { AstUtils } from 'langium';
import { UserError } from '#engine/model/user-error';
import { fileNameOf, parseFile } from '#language';
import type { Analysis, SourceEdit, SyntaxFile } from '#language';
import { isContents, isMembraneRuleLine, isRuleBody, isSynapsesLine } from '../../../generated/ast';

/** How the rules and contents are built, without their names. A cell may gain or lose its quotes. */
function structureOf({ root }: SyntaxFile): string {
  return AstUtils.streamAst(root)
    .filter(
      (node) => isRuleBody(node) || isContents(node) || isMembraneRuleLine(node) || isSynapsesLine(node),
    )
    .flatMap((node) => AstUtils.streamAst(node))
    .map(({ $type }) => ($type === 'Quoted' || $type === 'Numeral' ? 'Name' : $type))
    .join();
}

function edited(syntax: SyntaxFile, edits: readonly SourceEdit[]): string {
  const pieces = edits
    .map(({ source, text }) => ({
      start: syntax.offsetAt(source.start),
      end: syntax.offsetAt(source.end),
      text,
    }))
    .sort((a, b) => a.start - b.start);
  const heads = pieces.map(
    ({ start, text }, at) => syntax.text.slice(pieces[at - 1]?.end ?? 0, start) + text,
  );
  return heads.join('') + syntax.text.slice(pieces.at(-1)?.end ?? 0);
}

/** Few words are reserved, so a name can act as a keyword: with `up` for `a`, `f(x) a b` is a message. */
export function mustParseAlike(files: readonly Analysis[], edits: readonly SourceEdit[], name: string): void {
  for (const { uri, syntax } of files) {
    const own = edits.filter(({ source }) => source.uri === uri);
    const after = own.length > 0 ? parseFile(uri, edited(syntax, own)) : syntax;
    if (after.diagnostics.length > syntax.diagnostics.length || structureOf(after) !== structureOf(syntax))
      throw new UserError(`'${name}' would be read as a keyword in ${fileNameOf(uri)}.`);
  }
}
