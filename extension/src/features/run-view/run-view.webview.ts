import { mountRunView } from '#run-view/page/mount';
import type { KeptSettings } from '#run-view/page/mount';
import type { FromPage } from '#run-view/protocol';
import type { RunTarget, ToWebview } from './protocol';

/** What outlives the page. */
interface Kept {
  readonly subject?: RunTarget;
  readonly settings?: KeptSettings;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
};

const vscode = acquireVsCodeApi();

function keep(change: Kept): void {
  const [old, kept] = [vscode.getState(), { ...vscode.getState(), ...change }];
  if (JSON.stringify(kept) !== JSON.stringify(old)) vscode.setState(kept);
}

const hear = mountRunView({
  post: (message) => vscode.postMessage(message),
  kept: vscode.getState()?.settings,
  keep: (settings) => keep({ settings }),
});
window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) =>
  data.kind === 'subject' ? keep({ subject: data.subject }) : hear(data),
);
