import { Disposable, TextDocumentSaveReason, TextEditorRevealType, window, workspace } from 'vscode';
import type { DebugSession, TextDocument, TextEditor } from 'vscode';
import type { ArgumentsOf, BodyOf, CustomRequests } from '#debug-adapter/protocol/custom';
import { fileIdentity } from '#language/node';

/** After this long, a cursor that comes to the top frame's line is taken to have been put there by the user. */
const JUMP_MILLISECONDS = 2000;

/** Keeps a session's adapter told of what the editor has in the files of its run. It watches the disk itself. */
export function followTexts(session: DebugSession, uris: readonly string[]): Disposable {
  const identities = new Set(uris.map((uri) => fileIdentity(uri)));
  const isOfRun = ({ uri }: TextDocument): boolean =>
    ['file', 'untitled'].includes(uri.scheme) && identities.has(fileIdentity(uri.toString()));
  const send = (document: TextDocument): void => {
    if (!isOfRun(document)) return;
    const isUnsaved = !document.isClosed && (document.isDirty || document.isUntitled);
    const text = isUnsaved ? document.getText() : undefined;
    void ask(session, 'pmod/textChanged', { uri: document.uri.toString(), text });
  };
  // The user may have typed while the run was being launched.
  workspace.textDocuments.forEach(send);
  let savedByHand: TextDocument | undefined;
  return Disposable.from(
    workspace.onDidChangeTextDocument(({ document }) => send(document)),
    // A change of language closes the document and opens it again.
    workspace.onDidCloseTextDocument(send),
    workspace.onDidOpenTextDocument(send),
    workspace.onWillSaveTextDocument(({ document, reason }) => {
      savedByHand = reason === TextDocumentSaveReason.Manual ? document : undefined;
    }),
    workspace.onDidSaveTextDocument((document) => {
      const editor = window.activeTextEditor;
      if (document === savedByHand && document === editor?.document && isOfRun(document))
        void followFrame(session, editor);
    }),
  );
}

/** VS Code learns a frame's new line only by jumping to it. So that waits until the user saves, and is undone. */
async function followFrame(session: DebugSession, editor: TextEditor): Promise<void> {
  const { selections, visibleRanges, document } = editor;
  const { line } = (await ask(session, 'pmod/followFrame', { uri: document.uri.toString() })) ?? {};
  if (line === undefined) return;
  const listener = window.onDidChangeTextEditorSelection(({ textEditor }) => {
    listener.dispose();
    if (textEditor !== editor || editor.selection.active.line !== line) return;
    editor.selections = selections;
    editor.revealRange(visibleRanges[0], TextEditorRevealType.Default);
  });
  setTimeout(() => listener.dispose(), JUMP_MILLISECONDS);
}

/** These requests are refused only where there is no run to tell: after its end. */
function ask<Name extends keyof CustomRequests>(
  session: DebugSession,
  name: Name,
  args: ArgumentsOf<Name>,
): Thenable<BodyOf<Name> | undefined> {
  return session.customRequest(name, args).then(undefined, () => undefined);
}
