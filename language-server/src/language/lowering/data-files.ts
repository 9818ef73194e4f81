// The errors that graph files and tables share.
import type { GraphProblem } from '#engine/model/graph';
import { COMMON_ENCODINGS, unknownEncoding } from '#formats/decode';
import type { Quoted } from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import type { Fix } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';

export interface DataFile {
  readonly kind: 'graph file' | 'table';
  readonly path: Quoted;
  readonly uri: string;
  readonly encoding?: Quoted;
}

export function reportProblems(
  binder: Binder,
  { kind, path, uri, encoding }: DataFile,
  { problems, needsEncoding }: { problems: readonly GraphProblem[]; needsEncoding?: boolean },
  fixes = needsEncoding ? encodingFixes(binder, path, encoding) : undefined,
): void {
  const [code, unit] =
    kind === 'table' ? (['invalid-table', 'row'] as const) : (['invalid-graph-file', 'line'] as const);
  for (const { message, line } of problems) {
    const start = { line: (line ?? 1) - 1, character: 0 };
    const isEncoding = needsEncoding && line !== undefined;
    const place = line === undefined || isEncoding ? path.text : `${path.text}, ${unit} ${line}`;
    binder.report(isEncoding ? 'wrong-encoding' : code, path, `${place}: ${message}`, {
      ...relatedTo({ uri, start, end: start }, `In the ${kind}`),
      ...(fixes && { fixes }),
    });
  }
}

export function encodingMustBeKnown(binder: Binder, path: Quoted, encoding?: Quoted): boolean {
  const unknown = encoding && unknownEncoding(encoding.text);
  if (unknown)
    binder.report('wrong-encoding', encoding, unknown, { fixes: encodingFixes(binder, path, encoding) });
  return !unknown;
}

function encodingFixes({ syntax }: Binder, path: Quoted, encoding?: Quoted): Fix[] {
  return [...COMMON_ENCODINGS].map(([name, use]) => {
    const title = `Read the file as ${name} (${use})`;
    const fix = encoding
      ? replacement(syntax.spanOf(encoding), `"${name}"`, title)
      : insertion(syntax, path.$end, ` encoding "${name}"`, title);
    return { ...fix, isChoice: true };
  });
}
