import {
  EndOfLine,
  env,
  type Position,
  Range,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type TextEditor,
  type TextEditorEdit,
} from 'vscode';
import { blanked, pasteEdits } from '#api/interchange/paste-edits';
import type { PastedRules } from '#api/interchange/pasted';
import type { LatexFile } from '#formats/latex/import/tex/tokens';
import { UserError } from '#engine/model/user-error';
import { withoutLinks, type Host } from '../../host';
import { askWorker } from './ask';
import { latexAround } from './stray-latex';

/** If the excerpt was copied from an open document, the text before it, which defines its macros. */
function textBefore(excerpt: string): LatexFile | undefined {
  const unified = (text: string): string => text.replaceAll('\r\n', '\n');
  for (const document of workspace.textDocuments) {
    if (!/^(la)?tex$/.test(document.languageId)) continue;
    const text = unified(document.getText());
    const at = text.indexOf(unified(excerpt).trim());
    if (at >= 0) return { name: document.fileName, text: text.slice(0, at) };
  }
  return undefined;
}

/** Puts the extending form of the pasted text in its place, if the user wants that. */
async function offerToExtend(document: TextDocument, { source, extension }: PastedRules): Promise<void> {
  if (!extension) return;
  const question = `Do the pasted rules go on from ${extension.base}?`;
  if (!(await window.showInformationMessage(question, `Extend ${extension.base}`))) return;
  const lineEnd = document.eol === EndOfLine.CRLF ? '\r\n' : '\n';
  const [old, extended] = [source, extension.source].map((text) => text.trimEnd().replaceAll('\n', lineEnd));
  const at = document.getText().indexOf(old);
  const edit = new WorkspaceEdit();
  edit.replace(
    document.uri,
    new Range(document.positionAt(at), document.positionAt(at + old.length)),
    extended,
  );
  if (at < 0 || !(await workspace.applyEdit(edit)))
    void window.showWarningMessage(
      `The pasted rules have been edited. Write "extends ${extension.base}" after their name.`,
    );
}

/** Puts the rules of the LaTeX in the place of the range. */
async function putRules(host: Host, editor: TextEditor, range: Range, latex: string): Promise<void> {
  const { document, selection } = editor;
  const { version } = document;
  const [text, start, end] = [
    document.getText(),
    document.offsetAt(range.start),
    document.offsetAt(range.end),
  ];
  const request = { latex, before: textBefore(latex), offset: start };
  const pasted = await askWorker(host, document, 'paste', request, blanked(text, start, end));

  const change = (edit: TextEditorEdit): void => {
    for (const { from, to, insert } of pasteEdits(text, start, end, pasted))
      edit.replace(new Range(document.positionAt(from), document.positionAt(to)), insert);
  };
  const isUnchanged = document.version === version && editor.selection.isEqual(selection);
  const done = isUnchanged && (await editor.edit(change));
  if (!done) throw new UserError('The editor changed while the LaTeX was read. Try again.');
  if (pasted.needsReview) void window.showWarningMessage(withoutLinks(pasted.summary));
  else window.setStatusBarMessage(pasted.summary, 5_000);
  editor.revealRange(editor.selection);
  void offerToExtend(document, pasted);
}

/** From the clipboard, or else from the LaTeX that already stands at `error`. */
export async function pasteLatex(host: Host, error?: Position): Promise<void> {
  const editor = window.activeTextEditor;
  if (editor?.document.languageId !== 'pmod') throw new UserError('Open a .pmod file first.');
  const copied = await env.clipboard.readText();
  const range = error ? latexAround(editor.document, error, copied) : editor.selection;
  const latex = error ? editor.document.getText(range) : copied;
  if (latex.trim() === '') throw new UserError('Copy some LaTeX rules first: the clipboard holds no text.');
  await putRules(host, editor, range, latex);
}
