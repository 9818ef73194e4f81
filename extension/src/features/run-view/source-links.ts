import { Range, Uri, window, workspace } from 'vscode';
import type { DebugSession } from 'vscode';
import { LineMap } from '#debug-adapter/launch/line-map';
import type { BodyOf } from '#debug-adapter/protocol/custom';
import type { SourceSpan } from '#engine/model/source';
import { fileIdentity } from '#language/node';
import { showText } from '../../host';

/** By URI: the texts that a run was read from. */
export type SourceTexts = ReadonlyMap<string, string>;

/** Goes to a place in the text that a run was read from, wherever later edits have moved it. */
export async function revealSource(source: SourceSpan, origin: DebugSession | SourceTexts): Promise<void> {
  const found = 'customRequest' in origin ? await inDebugRun(source, origin) : await inFile(source, origin);
  const { uri, start, end } = found ?? source;
  const selection = found && new Range(start.line, start.character, end.line, end.character);
  await showText(Uri.parse(uri), { selection });
  if (!found)
    void window.showInformationMessage('That line has been changed or removed since the run began.');
}

async function inDebugRun(source: SourceSpan, session: DebugSession): Promise<SourceSpan | undefined> {
  const located: BodyOf<'pmod/locate'> = await session.customRequest('pmod/locate', { source });
  return located.source;
}

async function inFile(source: SourceSpan, texts: SourceTexts): Promise<SourceSpan | undefined> {
  const before = texts.get(source.uri);
  const now = (await workspace.openTextDocument(Uri.parse(source.uri))).getText();
  if (before === undefined) return source;
  const lines = new LineMap(before, now);
  return lines.isChanged(source.start.line) ? undefined : lines.nearestSpan(source);
}

/** Whether the editor has more than other comments or layout for one of the texts. */
export function isCodeEdited(texts: SourceTexts): boolean {
  const byIdentity = new Map([...texts].map(([uri, text]) => [fileIdentity(uri), text]));
  // A document with no unsaved edit differs too, if the run is of an edit that has been undone.
  return workspace.textDocuments.some((document) => {
    const before = byIdentity.get(fileIdentity(document.uri.toString()));
    return (
      before !== undefined &&
      before !== document.getText() &&
      new LineMap(before, document.getText()).changesCode
    );
  });
}
