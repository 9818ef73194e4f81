import assert from 'node:assert/strict';
import { Range, Uri, window, workspace, type Position, type TextDocument, type TextEditor } from 'vscode';
import { settings } from './settings';

export function workspaceUri(relativePath = ''): Uri {
  return Uri.joinPath(Uri.file(settings.workspace), relativePath);
}

export async function writeFile(relativePath: string, content: string | Uint8Array): Promise<Uri> {
  const uri = workspaceUri(relativePath);
  await workspace.fs.writeFile(uri, Buffer.from(content));
  return uri;
}

export async function openFile(file: string | Uri): Promise<TextEditor> {
  return window.showTextDocument(typeof file === 'string' ? workspaceUri(file) : file, { preview: false });
}

export async function openUntitled(content: string, language = 'pmod'): Promise<TextEditor> {
  const editor = await window.showTextDocument(await workspace.openTextDocument({ content, language }));
  // For a moment after an untitled file is closed, VS Code fills the next one of that name from its backup.
  const all = new Range(0, 0, editor.document.lineCount, 0);
  if (editor.document.getText() !== content) await editor.edit((edit) => edit.replace(all, content));
  return editor;
}

export function positionOf(document: TextDocument, needle: string, offset = 0): Position {
  const index = document.getText().indexOf(needle);
  assert.notEqual(index, -1, `${document.uri.path} has no "${needle}"`);
  return document.positionAt(index + offset);
}
