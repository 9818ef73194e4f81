import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { ClientCapabilities, Connection, WorkspaceEdit } from 'vscode-languageserver';
import type { Renaming } from './messages';

const annotationId = 'caution';
const [ACCEPT, CANCEL] = [{ title: 'Rename' }, { title: 'Cancel' }];

/** A rename with a caution is applied only with the user's consent, so a client that cannot ask gets the reason. */
export async function confirmed(
  connection: Connection,
  { workspace }: ClientCapabilities,
  renaming: Renaming | null,
): Promise<WorkspaceEdit | null> {
  if (!renaming?.caution) return renaming;
  const { changes = {}, caution } = renaming;
  if (workspace?.workspaceEdit?.documentChanges && workspace.workspaceEdit.changeAnnotationSupport)
    return {
      changeAnnotations: { [annotationId]: { ...caution, needsConfirmation: true } },
      documentChanges: Object.entries(changes).map(([uri, edits]) => ({
        textDocument: { uri, version: null },
        edits: edits.map((edit) => ({ ...edit, annotationId })),
      })),
    };
  const message = `${caution.label}. ${caution.description}`;
  const answer = await connection.window.showWarningMessage(message, ACCEPT, CANCEL).catch(() => undefined);
  if (!answer) throw new ResponseError(LSPErrorCodes.RequestFailed, `${message} It was not confirmed.`);
  return answer.title === ACCEPT.title ? { changes } : null;
}
