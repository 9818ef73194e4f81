import { Uri, window, workspace, type TextDocument } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { isUri } from './uri-or-path';

function isModule(document: TextDocument): boolean {
  return document.languageId === 'pmod';
}

/** The document that a command is about: the one it names, or else the P module that the user is looking at. */
export async function targetDocument(target?: Uri | string): Promise<TextDocument> {
  if (target instanceof Uri) return workspace.openTextDocument(target);
  if (typeof target === 'string') {
    return workspace.openTextDocument(isUri(target) ? Uri.parse(target) : Uri.file(target));
  }
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (candidate) => candidate && isModule(candidate.document),
  );
  if (!editor) throw new UserError('Open a .pmod file first.');
  return editor.document;
}

/** The texts that another process cannot read from disk. A module may import any file, so all edited ones count. */
export function unsavedDocuments(): { uri: string; text: string }[] {
  return workspace.textDocuments
    .filter((document) =>
      document.isUntitled ? isModule(document) : document.isDirty && document.uri.scheme === 'file',
    )
    .map((document) => ({ uri: document.uri.toString(), text: document.getText() }));
}
