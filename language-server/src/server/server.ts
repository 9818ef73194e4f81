import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  ExecuteCommandRequest,
  LSPErrorCodes,
  RenameRequest,
  ResponseError,
  TextDocuments,
} from 'vscode-languageserver';
import type {
  CancellationToken,
  Connection,
  Diagnostic,
  DocumentFormattingParams,
  ExecuteCommandParams,
  InitializeParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { GRAPH_EXTENSIONS } from '#formats/graphs/format';
import { version } from '../../../package.json';
import { capabilitiesFor } from './capabilities';
import { APPLY_FIX } from './client-support';
import { confirmed } from './confirmation';
import { FormatRefusals } from './format-refusals';
import { WorkerScheduler } from './workers/scheduler';
import { ADD_MODULE, DIAGNOSE } from './messages';
import type { Renaming, ServerSettings, StartWorker } from './messages';
import { Publisher } from './publisher';

/** Files in use are also polled, so a graph file with another ending is followed too, a moment later. */
const WATCHED_FILES = `**/*.{${['pmod', ...GRAPH_EXTENSIONS].join()}}`;
const FORMATTING = ['textDocument/formatting', 'textDocument/rangeFormatting'];

function settingsOf({
  workspaceFolders,
  rootUri,
  capabilities,
  initializationOptions,
}: InitializeParams): ServerSettings {
  return {
    folders: workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []),
    commands: (initializationOptions as { commands?: unknown } | undefined)?.commands !== false,
    client: capabilities,
  };
}

/** Speaks the protocol and keeps the open texts. Everything else happens in workers (see features/handlers.ts). */
export function serve(connection: Connection, startWorker: StartWorker): void {
  const documents = new TextDocuments(TextDocument);
  let settings: ServerSettings = { folders: [], commands: true, client: {} };
  let phase: 'new' | 'serving' | 'shut down' = 'new';
  let edits = 0;

  const scheduler = new WorkerScheduler(startWorker, () => publisher.refresh());
  const ask = (method: string, params: unknown, token?: CancellationToken): Promise<unknown> => {
    const uri = (params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
    const texts = new Map(documents.all().map((document) => [document.uri, document.getText()]));
    return scheduler.run({ method, params, uri, texts, settings, token });
  };
  const publisher: Publisher = new Publisher(
    connection,
    documents,
    (uri) => ask(DIAGNOSE, { textDocument: { uri } }) as Promise<Diagnostic[]>,
    () => {
      if (settings.client.workspace?.semanticTokens?.refreshSupport)
        connection.sendRequest('workspace/semanticTokens/refresh').catch(() => {});
    },
  );

  const formatRefusals = new FormatRefusals(connection, documents);

  async function execute({ command, arguments: [argument] = [] }: ExecuteCommandParams): Promise<null> {
    if (command === APPLY_FIX && argument) return applyEdit(connection, argument as WorkspaceEdit);
    if (command === ADD_MODULE && typeof argument === 'string')
      return applyEdit(
        connection,
        (await ask(ADD_MODULE, { textDocument: { uri: argument } })) as WorkspaceEdit,
      );
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `There is no command '${command}' with such arguments.`,
    );
  }

  function mustBeServing(): void {
    if (phase === 'new') throw new ResponseError(ErrorCodes.ServerNotInitialized, "Send 'initialize' first.");
    if (phase === 'shut down')
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has shut down.');
  }

  connection.onInitialize((params) => {
    if (phase !== 'new')
      throw new ResponseError(ErrorCodes.InvalidRequest, "'initialize' may be sent only once.");
    settings = settingsOf(params);
    phase = 'serving';
    // Notifications that came earlier had no listener, and so were dropped, as the protocol asks.
    documents.listen(connection);
    return { capabilities: capabilitiesFor(settings.client), serverInfo: { name: 'pmod', version } };
  });
  connection.onInitialized(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const kept = settings.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      settings = { ...settings, folders: [...kept, ...added.map(({ uri }) => uri)] };
      publisher.refresh();
    });
    if (settings.client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED_FILES }] })
        .catch(() => {});
  });
  connection.onShutdown(() => {
    mustBeServing();
    phase = 'shut down';
    publisher.stop();
  });
  connection.onRequest((method, params, token) => {
    mustBeServing();
    if (method === ExecuteCommandRequest.method) return execute(params as ExecuteCommandParams);
    const answer = ask(method, params, token);
    if (method === RenameRequest.method) {
      const editsBefore = edits;
      return answer.then((edit) =>
        confirmed(connection, edit as Renaming | null, () => edits === editsBefore),
      );
    }
    return FORMATTING.includes(method)
      ? formatRefusals.explained(answer, params as DocumentFormattingParams)
      : answer;
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) scheduler.touch(uri);
    publisher.refresh();
  });
  documents.onDidChangeContent(({ document }) => {
    edits++;
    publisher.refresh(document.uri);
  });
  documents.onDidClose(({ document }) => {
    publisher.forget(document.uri);
    scheduler.release(document.uri);
    // The document is still listed while this event is delivered.
    queueMicrotask(() => publisher.refresh());
  });

  connection.listen();
}

async function applyEdit({ workspace }: Connection, edit: WorkspaceEdit): Promise<null> {
  const { applied, failureReason } = await workspace.applyEdit(edit);
  if (!applied)
    throw new ResponseError(LSPErrorCodes.RequestFailed, failureReason ?? 'The edit was not applied.');
  return null;
}
