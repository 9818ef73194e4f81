// What the editor adds to the run view's messages.
import type { RunDescription } from '#debug-adapter/protocol/custom';
import type { Choice, Opened, RunMessage, ToPage } from '#run-view/protocol';
import type { RunSnapshot } from '../../host/run-snapshot';

/** Which run a panel is for. The page has VS Code keep it, so that the panel comes back with the window. */
export interface RunTarget extends Choice {
  readonly uri: string;
}

/** What a worker is started with. */
export type RunViewJob =
  | (RunTarget & { readonly kind: 'file'; readonly overlays: readonly { uri: string; text: string }[] })
  | (Pick<RunDescription, 'module' | 'seed' | 'maxSteps' | 'edits'> & { readonly kind: 'debug' });

/** What a run was read from. */
export interface ReadFiles {
  /** Of every file that was read or looked for. */
  uris: string[];
  texts: [uri: string, text: string][];
}

export type FromWorker =
  | Exclude<RunMessage, Opened>
  | (Opened & { readonly snapshot: RunSnapshot })
  | (ReadFiles & { readonly kind: 'files' });

export type ToWebview = ToPage | { readonly kind: 'subject'; readonly subject: RunTarget };
