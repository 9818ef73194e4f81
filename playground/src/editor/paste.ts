import { isolateHistory } from '@codemirror/commands';
import type { Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { blanked, HAS_LATEX, pasteEdits } from '#api/interchange/paste-edits';
import type { ProjectFile } from '#api/interchange/project';
import { UserError } from '#engine/model/user-error';
import { complain, notice } from '../notices';
import { ask } from '../threads';

const BLOCK_COMMENTS = /\/\*[^]*?\*\//g;

/** After a paste of LaTeX rules, puts pmod's in their place. That is an edit of its own, so Undo brings the LaTeX back. */
export async function readPastedLatex(
  view: EditorView,
  { changes, startState, newDoc }: Transaction,
  [{ path }, ...others]: readonly ProjectFile[],
): Promise<void> {
  const { from, to } = startState.selection.main;
  const end = changes.mapPos(to, 1);
  const lines = newDoc.sliceString(newDoc.lineAt(from).from, end).replace(BLOCK_COMMENTS, '').split('\n');
  const latex = newDoc.sliceString(from, end);
  if (!/[\\$]/.test(latex) || !lines.some((line) => HAS_LATEX.test(line))) return;
  const text = startState.doc.toString();
  const files = [{ path, text: blanked(text, from, to) }, ...others];
  try {
    const pasted = await ask('paste', { files, latex, offset: from });
    if (pasted.rules === 0) return notice.say(pasted.summary);
    if (view.state.doc !== newDoc)
      throw new UserError('The text changed while the LaTeX was read. Paste it again.');
    view.dispatch(
      { changes: changes.invert(startState.doc), annotations: isolateHistory.of('full') },
      { changes: pasteEdits(text, from, to, pasted), sequential: true, scrollIntoView: true },
    );
    notice.say(pasted.summary);
  } catch (error) {
    complain(error as Error);
  }
}
