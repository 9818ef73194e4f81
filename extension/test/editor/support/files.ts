import assert from 'node:assert/strict';
import { Uri, window, workspace, type Position, type TextDocument, type TextEditor } from 'vscode';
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
  return window.showTextDocument(await workspace.openTextDocument({ content, language }));
}

export function positionOf(document: TextDocument, needle: string, offset = 0): Position {
  const index = document.getText().indexOf(needle);
  assert.notEqual(index, -1, `${document.uri.path} has no "${needle}"`);
  return document.positionAt(index + offset);
}
