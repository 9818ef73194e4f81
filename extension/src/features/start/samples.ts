import { readFile } from 'node:fs/promises';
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
import { showText } from '../../host';
import { copySamples } from './sample-copies';
import { shippedFiles } from './shipped-files';

const RESTORE = 'Restore the Original';

let chosenHome: Uri | undefined;

/** Opens the user's own copy of a sample, in the workspace, where other files can import and extend it. */
export async function openSample(context: ExtensionContext, sample?: string): Promise<void> {
  const originals = context.asAbsolutePath('samples');
  sample ??= await pickSample(originals);
  if (!sample) return;
  const home = await homeOfSamples();
  if (!home) return;
  const copies = await copySamples(originals, home.fsPath);
  const { document } = await showText(Uri.file(join(copies, sample)), { preview: false });
  const original = await readFile(join(originals, sample), 'utf8');
  if (document.getText() !== original) void offerToRestore(document, sample, original);
}

/** The workspace folder that the user works in. With none open, the user chooses a folder. */
async function homeOfSamples(): Promise<Uri | undefined> {
  const active =
    window.activeTextEditor && workspace.getWorkspaceFolder(window.activeTextEditor.document.uri);
  const folder = active ?? workspace.workspaceFolders?.[0];
  if (folder) return folder.uri;
  const options = { canSelectFiles: false, canSelectFolders: true, openLabel: 'Copy the Samples Here' };
  return (chosenHome ??= (
    await window.showOpenDialog({ ...options, title: 'Choose a folder for the samples' })
  )?.[0]);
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
