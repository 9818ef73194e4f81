import { workspace, type TextDocument } from 'vscode';

/** One that can be run: not an old version from `git:`, say, which no other process can read. */
export function isModule({ languageId, uri }: TextDocument): boolean {
  return languageId === 'pmod' && ['file', 'untitled'].includes(uri.scheme);
}

/** The texts that another process cannot read from disk. A module may import any file, so all edited ones count. */
export function unsavedDocuments(): { uri: string; text: string }[] {
  return workspace.textDocuments
    .filter((document) =>
      document.isUntitled ? isModule(document) : document.isDirty && document.uri.scheme === 'file',
    )
    .map((document) => ({ uri: document.uri.toString(), text: document.getText() }));
}
