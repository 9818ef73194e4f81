import { quoted } from '#engine/notation/source';
import type { Records } from '#formats/graphs/edge-list/records';
import type { GraphFileResult } from '#formats/graphs/read';
import { suggesting } from '../validation/unknown-names';
import type { Quoted } from '../../generated/ast';
import type { Binder } from '../binding/binder';

/** Why a path led to nothing. */
export interface Unavailable {
  readonly code: 'unknown-file' | 'unreadable-file' | 'wrong-encoding';
  readonly reason: string;
  /** The name of a file in the same folder. */
  readonly similar?: string;
}

/** What a path in the text leads to. There is no `uri` for a relative path in a file that was never saved. */
export interface Linked<Content> {
  readonly uri?: string;
  readonly content?: Content;
  readonly unavailable?: Unavailable;
  /** The names of the files around an import cycle that starts here. */
  readonly cycle?: string;
  /** The path in the file system's case, if it was written in another. */
  readonly rightCase?: string;
}

export type LinkedGraph = Linked<GraphFileResult>;
export type LinkedTable = Linked<Records>;

export function fileMustBeAvailable(
  binder: Binder,
  path: Quoted,
  { unavailable, cycle, rightCase }: Linked<unknown>,
): void {
  if (cycle !== undefined) binder.report('import-cycle', path, `The imports go round in a circle: ${cycle}.`);
  if (rightCase !== undefined) {
    const message = 'This path differs in case from the file, so it would fail on Linux.';
    binder.reportLazily('import-case', path, () => suggesting(binder, path, message, quoted(rightCase)));
  }
  if (!unavailable) return;
  const { code, reason, similar } = unavailable;
  const written = binder.syntax.textOf(path).slice(1, -1);
  binder.reportLazily(code, path, () => {
    const message = `Cannot read '${written}': ${reason}.`;
    if (/\p{Cc}/u.test(path.text) && written.includes('\\'))
      return suggesting(
        binder,
        path,
        `${message} A backslash starts an escape.`,
        quoted(written.replace(/\\+/g, '/')),
      );
    return suggesting(binder, path, message, similar && quoted(path.text.replace(/[^/\\]*$/, () => similar)));
  });
}
