import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type ExtensionContext,
  type TextDocument,
} from 'vscode';
import { shippedFiles } from './shipped-files';

const RESTORE = 'Restore the Original';

/**
 * Opens the user's own copy of a sample. The extension's folder is no place to edit in, since an update
 * replaces it. All samples are copied, because they import each other.
 */
export async function openSample(context: ExtensionContext, sample?: string): Promise<void> {
  const originals = context.asAbsolutePath('samples');
  sample ??= await pickSample(originals);
  if (!sample) return;
  const copies = join(context.globalStorageUri.fsPath, `samples-${context.extension.packageJSON.version}`);
  await cp(originals, copies, { recursive: true, force: false });
  const { document } = await window.showTextDocument(Uri.file(join(copies, sample)), { preview: false });
  const original = await readFile(join(originals, sample), 'utf8');
  if (document.getText() !== original) void offerToRestore(document, sample, original);
}

async function pickSample(folder: string): Promise<string | undefined> {
  const samples = await shippedFiles(folder, '.pmod', 'first.pmod');
  const items = samples.map(({ path, firstSentence }) => ({ label: path, detail: firstSentence }));
  return (await window.showQuickPick(items, { title: 'Open a Sample', matchOnDetail: true }))?.label;
}

/** Restores by an ordinary edit, which can be undone. */
async function offerToRestore(document: TextDocument, sample: string, original: string): Promise<void> {
  if (!(await window.showInformationMessage(`This is your edited copy of ${sample}.`, RESTORE))) return;
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), original);
  await workspace.applyEdit(edit);
}
