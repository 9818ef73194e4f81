import { shownPath } from '#api/node/paths';
import { toLineAndColumn } from '#engine/model/source';
import type { SourceSpan } from '#engine/model/source';
import { underlinedLine } from '#formats/tables/excerpt';
import type { Diagnostic } from '#language';

/** `file:line:column`, which terminals turn into a link. */
export function pathAndPosition({ uri, start }: SourceSpan): string {
  const { line, column } = toLineAndColumn(start);
  return `${shownPath(uri)}:${line}:${column}`;
}

type Report = Pick<Diagnostic, 'severity' | 'message' | 'source' | 'related'> & { readonly code?: string };

/** Shows each report with its place, its line and a caret. `sources` has the text of each file by URI. */
export function diagnosticsText(reports: readonly Report[], sources: ReadonlyMap<string, string>): string {
  const linesByUri = new Map<string, string[]>();
  const lineOf = ({ uri, start }: SourceSpan): string | undefined => {
    if (!linesByUri.has(uri)) linesByUri.set(uri, sources.get(uri)?.split(/\r\n?|\n/) ?? []);
    return linesByUri.get(uri)?.[start.line];
  };
  const texts = reports.map(({ severity, code, message, source, related = [] }) => {
    const line = lineOf(source);
    return [
      `${pathAndPosition(source)}: ${severity}: ${message}${code === undefined ? '' : ` [${code}]`}\n`,
      line === undefined ? '' : underlinedLine(line, source),
      ...related.map((other) => `  see ${pathAndPosition(other.source)}: ${other.message}\n`),
    ].join('');
  });
  return texts.join('');
}
