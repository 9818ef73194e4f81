import { DidChangeWorkspaceFoldersNotification, TextDocuments } from 'vscode-languageserver';
import type { CancellationToken, Connection, Diagnostic, InitializeParams } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { CAPABILITIES } from './serving/capabilities';
import { Lanes } from './serving/lanes';
import { DIAGNOSE } from './serving/messages';
import type { Settings, StartWorker } from './serving/messages';
import { Publisher } from './serving/publisher';

function settingsOf({
  workspaceFolders,
  rootUri,
  capabilities,
  initializationOptions,
}: InitializeParams): Settings {
  return {
    folders: workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []),
    commands: (initializationOptions as { commands?: unknown } | undefined)?.commands !== false,
    snippets: capabilities.textDocument?.completion?.completionItem?.snippetSupport === true,
  };
}

/** Speaks the protocol and keeps the open texts. Everything else happens in workers (see requests/handlers.ts). */
export function serve(connection: Connection, startWorker: StartWorker): void {
  const documents = new TextDocuments(TextDocument);
  let settings: Settings = { folders: [], commands: true, snippets: false };
  let refreshesTokens = false;

  const lanes = new Lanes(startWorker, () => publisher.refresh());
  const ask = (method: string, params: unknown, token?: CancellationToken): Promise<unknown> => {
    const uri = (params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
    const texts = new Map(documents.all().map((document) => [document.uri, document.getText()]));
    return lanes.run({ method, params, uri, texts, settings, token });
  };
  const publisher: Publisher = new Publisher(
    connection,
    documents,
    (uri) => ask(DIAGNOSE, { textDocument: { uri } }) as Promise<Diagnostic[]>,
    () => refreshesTokens && void connection.sendRequest('workspace/semanticTokens/refresh').catch(() => {}),
  );

  connection.onInitialize((params) => {
    settings = settingsOf(params);
    refreshesTokens = params.capabilities.workspace?.semanticTokens?.refreshSupport === true;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'pmod', version } };
  });
  connection.onInitialized(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const kept = settings.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      settings = { ...settings, folders: [...kept, ...added.map(({ uri }) => uri)] };
      publisher.refresh();
    });
  });
  connection.onRequest(ask);
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) lanes.touch(uri);
    publisher.refresh();
  });
  documents.onDidChangeContent(({ document }) => publisher.refresh(document.uri));
  documents.onDidClose(({ document }) => {
    publisher.forget(document.uri);
    lanes.release(document.uri);
    // The document is still listed while this event is delivered.
    queueMicrotask(() => publisher.refresh());
  });

  documents.listen(connection);
  connection.listen();
}
