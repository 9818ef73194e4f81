// What passes between the thread that speaks the protocol and the workers that do the work.
import type { ClientCapabilities, WorkspaceEdit } from 'vscode-languageserver';

/** A job that is no request of the protocol: the diagnostics of `params.textDocument`. */
export const DIAGNOSE = 'diagnose';

/** The server's command for a file of rules, whose URI is its argument; and the job that makes its edit. */
export const ADD_MODULE = 'pmod.addModule';

export interface Renaming extends Pick<WorkspaceEdit, 'changes'> {
  /** What the user must hear before it is applied. */
  readonly caution?: string;
}

export interface ServerSettings {
  readonly folders: readonly string[];
  /** The client has pmod's commands, so hovers and code lenses may name them. */
  readonly commands: boolean;
  readonly client: ClientCapabilities;
}

export interface RequestJob {
  readonly method: string;
  readonly params: unknown;
  /** The document that it is about. */
  readonly uri?: string;
  readonly settings: ServerSettings;
  /** The open documents that changed since this worker's last job. Undefined: closed. */
  readonly texts: readonly (readonly [uri: string, text: string | undefined])[];
  /** The files that the client saw change on disk since then. */
  readonly touched: readonly string[];
}

export type WorkerMessage =
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'failed'; readonly code: number; readonly message: string }
  | { readonly kind: 'started' }
  | { readonly kind: 'filesChanged' };

export interface JobWorker {
  post(job: RequestJob): void;
  stop(): void;
}

export type StartWorker = (
  onReport: (report: WorkerMessage) => void,
  onDeath: (cause: Error) => void,
) => JobWorker;
