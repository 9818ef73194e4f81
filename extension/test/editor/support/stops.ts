// VS Code takes up a stop some time after the adapter has told of it. Until then it drops the debugger's keys, and
// `activeStackItem` is still the frame of the stop before.
import { debug, type DebugSession } from 'vscode';
import { until } from './until';

const behind = new WeakSet<DebugSession>();

debug.registerDebugAdapterTrackerFactory('pmod', {
  createDebugAdapterTracker: (session) => ({
    onDidSendMessage: ({ event, body }) =>
      event === 'stopped' && !body.preserveFocusHint && behind.add(session),
  }),
});
debug.onDidChangeActiveStackItem((item) => item && 'frameId' in item && behind.delete(item.session));

export const isStopShown = (): boolean => !debug.activeDebugSession || !behind.has(debug.activeDebugSession);

export async function waitForLastStop(): Promise<void> {
  await until('VS Code to show the last stop', isStopShown);
}
