// The server's edits. The library's own rename goes by words, so in `c_j` it could never rename the `j`.
import { LSPPlugin } from '@codemirror/lsp-client';
import type { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver';
import { UserError } from '#engine/model/user-error';
import { notice } from '../notices';

export function offsetsOf(doc: Text, { start, end }: lsp.Range): { from: number; to: number } {
  const [from, to] = [start, end].map(({ line, character }) => {
    const found = doc.line(Math.min(line + 1, doc.lines));
    return Math.min(found.from + character, found.to);
  });
  return { from, to };
}

/** Makes the edit that `ask` gets from the server, and tells how many files it has changed. */
export async function applyEdit(
  { client, uri: own }: LSPPlugin,
  ask: () => Promise<lsp.WorkspaceEdit | null | undefined>,
): Promise<number> {
  client.sync();
  const before = client.workspace.files.map((file) => ({ file, doc: file.doc }));
  const edit = await ask().catch(({ message }: Error) => Promise.reject(new UserError(message)));
  if (before.some(({ file, doc }) => file.getView()?.state.doc !== doc))
    throw new UserError('The text has changed meanwhile. Try again.');
  const edits = edit?.changes ?? {};
  const changed = before.filter(({ file }) => file.uri in edits && !file.getView()?.state.readOnly);
  // The text that changes last is the one that shows.
  changed.sort((a, b) => Number(a.file.uri === own) - Number(b.file.uri === own));
  for (const { file, doc } of changed) {
    const changes = edits[file.uri].map(({ range, newText }) => ({
      ...offsetsOf(doc, range),
      insert: newText,
    }));
    client.workspace.updateFile(file.uri, { changes, userEvent: 'server' });
  }
  return changed.length;
}

export async function rename(view: EditorView): Promise<void> {
  const plugin = LSPPlugin.get(view);
  if (!plugin || view.state.readOnly) return;
  const { client, uri } = plugin;
  const place = { textDocument: { uri }, position: plugin.toPosition(view.state.selection.main.head) };
  const count = await applyEdit(plugin, async () => {
    const old = await client.request<unknown, { placeholder: string } | null>(
      'textDocument/prepareRename',
      place,
    );
    if (!old) throw new UserError('Put the cursor on a name to rename it.');
    const newName = prompt(`Rename ${old.placeholder} to`, old.placeholder);
    return newName ? client.request('textDocument/rename', { ...place, newName }) : null;
  });
  if (count > 1) notice.say(`The name is changed in ${count} files. To take that back, rename it again.`);
}
