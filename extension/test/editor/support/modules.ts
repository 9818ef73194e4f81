import { debug, languages, Location, SourceBreakpoint, type TextDocument, type Uri } from 'vscode';
import { positionOf } from './files';
import { isStopShown } from './stops';
import { until } from './until';

export function diagnosticCodes(uri: Uri): unknown[] {
  return languages.getDiagnostics(uri).map(({ code }) => (typeof code === 'object' ? code.value : code));
}

export function breakAt(document: TextDocument, needle: string, condition?: string): void {
  const location = new Location(document.uri, positionOf(document, needle));
  debug.addBreakpoints([new SourceBreakpoint(location, true, condition)]);
}

/** Waits until the debugger shows a frame, and returns its 0-based line and a way to evaluate there. */
export async function stoppedFrame(): Promise<{ line: number; evaluate(text: string): Promise<string> }> {
  return until('the debugger to stop', async () => {
    const item = debug.activeStackItem;
    if (!item || !('frameId' in item) || !isStopShown()) return undefined;
    const { session, threadId, frameId } = item;
    const { stackFrames } = await session.customRequest('stackTrace', { threadId });
    return {
      line: stackFrames.find(({ id }) => id === frameId).line - 1,
      evaluate: async (expression) =>
        (await session.customRequest('evaluate', { expression, frameId, context: 'watch' })).result,
    };
  });
}
