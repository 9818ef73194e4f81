import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Connection, WorkspaceEdit } from 'vscode-languageserver';
import type { Renaming } from './messages';

const [ACCEPT, CANCEL] = [{ title: 'Rename' }, { title: 'Cancel' }];

/**
 * A rename with a caution needs the user's consent, so a client that cannot ask gets only the reason. It is a question
 * and no change annotation, because VS Code does not show the label of a lone annotation.
 */
export async function confirmed(
  { window }: Connection,
  renaming: Renaming | null,
  isCurrent: () => boolean,
): Promise<WorkspaceEdit | null> {
  if (!renaming?.caution) return renaming;
  const { changes, caution } = renaming;
  const answer = await window.showWarningMessage(caution, ACCEPT, CANCEL).catch(() => undefined);
  if (!answer) throw new ResponseError(LSPErrorCodes.RequestFailed, `${caution} It was not confirmed.`);
  if (answer.title !== ACCEPT.title) return null;
  if (!isCurrent())
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'A file was edited in the meantime. Rename again.');
  return { changes };
}
