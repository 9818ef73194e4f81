// LaTeX that a plain paste has left in a file: the quick fix on its errors, and where it starts and ends.
import { CodeAction, CodeActionKind, DiagnosticSeverity, Range } from 'vscode';
import type { CodeActionContext, Position, TextDocument } from 'vscode';
import { HAS_LATEX } from '#api/interchange/paste-edits';

export function importFixes(document: TextDocument, _: Range, context: CodeActionContext): CodeAction[] {
  const error = context.diagnostics.find(
    ({ source, severity, range }) =>
      source === 'pmod' &&
      severity === DiagnosticSeverity.Error &&
      HAS_LATEX.test(document.lineAt(range.start).text),
  );
  if (!error) return [];
  const title = 'Turn this LaTeX into rules';
  const { start } = error.range;
  const fix = new CodeAction(title, CodeActionKind.QuickFix);
  return [
    {
      ...fix,
      diagnostics: [error],
      isPreferred: true,
      command: { title, command: 'pmod.pasteLatex', arguments: [start] },
    },
  ];
}

/** The copied text if it stands there, however the paste has indented it. Else the lines around that have LaTeX. */
export function latexAround(document: TextDocument, error: Position, copied: string): Range {
  const [text, offset] = [document.getText(), document.offsetAt(error)];
  const squeezed = (part: string): string => part.replace(/\s+/g, '');
  const [wanted, before] = [squeezed(copied), squeezed(text.slice(0, offset)).length];
  const at = squeezed(text).lastIndexOf(wanted, before);
  if (at >= 0 && at + wanted.length > before && /[\\$]/.test(wanted)) {
    const offsets = Array.from(text.matchAll(/\S/g), ({ index }) => index);
    return new Range(
      document.positionAt(offsets[at]),
      document.positionAt(offsets[at + wanted.length - 1] + 1),
    );
  }
  const farthest = (step: number): number => {
    let found = error.line;
    for (let line = found + step; line >= 0 && line < document.lineCount; line += step) {
      const { text } = document.lineAt(line);
      if (HAS_LATEX.test(text)) found = line;
      else if (!/^\s*(%|$)/.test(text)) break;
    }
    return found;
  };
  return document.lineAt(farthest(-1)).range.union(document.lineAt(farthest(1)).range);
}
