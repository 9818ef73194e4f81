import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams } from 'vscode-languageserver';
import { moduleToAdd } from '#language';
import type { BlockScope, Diagnostic, Fix } from '#language';
import type { Project } from '../documents/project';
import { toDiagnostic } from './diagnostics';
import { overlaps, toWorkspaceEdit } from './positions';

export async function codeActions(
  project: Project,
  { textDocument, range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
  const file = await project.analysisOf(textDocument.uri);
  const all = await project.diagnosticsOf(file);
  const here = all.filter(({ source }) => overlaps(source, range));
  const action = ({ title, edits }: Fix, mended: readonly Diagnostic[], isPreferred = false): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: mended.map((found) => toDiagnostic(project, found)),
    isPreferred,
    edit: toWorkspaceEdit(project, edits),
  });
  // Editors apply a preferred fix unseen, and only an error's is sure to be wanted.
  const actions = here.flatMap((found) =>
    (found.fixes ?? []).map((fix, at) =>
      action(fix, [found], at === 0 && found.severity === 'error' && !fix.isChoice),
    ),
  );
  const pasted = all.filter(isPasted);
  if (pasted.length > 1 && here.some(isPasted)) {
    const edits = pasted.flatMap(({ fixes }) => fixes?.at(0)?.edits ?? []);
    actions.push(
      action({ title: `Mend all ${pasted.length} pasted characters`, edits }, here.filter(isPasted)),
    );
  }
  // Only on a block's first line, since a light bulb on every rule would be in the way.
  const module = moduleToAdd(file);
  const isOnHeader = ({ block }: BlockScope): boolean =>
    file.syntax.positionAt(block.$start).line === range.start.line;
  return module && file.scopes.some(isOnHeader) ? [...actions, action(module, [])] : actions;
}

const isPasted = ({ code }: Diagnostic): boolean => code === 'pasted-character';
