import { CodeActionKind, TextDocumentSyncKind } from 'vscode-languageserver';
import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver';
import { APPLY_FIX, needsFixCommand } from './client-support';
import { ADD_MODULE } from './messages';

export const TOKEN_TYPES = ['namespace', 'type', 'variable', 'function', 'parameter', 'number'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'readonly'];

/** The protocol allows some options only for a client that declares their use. */
export const capabilitiesFor = (client: ClientCapabilities): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    // A graph file may have any ending.
    fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**' } }] } },
  },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['_', '{', ',', '>', '#', '@', '"', '/'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: {
    legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: TOKEN_MODIFIERS },
    full: true,
    range: true,
  },
  documentLinkProvider: {},
  codeLensProvider: {},
  codeActionProvider: client.textDocument?.codeAction?.codeActionLiteralSupport
    ? { codeActionKinds: [CodeActionKind.QuickFix] }
    : needsFixCommand(client),
  executeCommandProvider: client.workspace?.applyEdit ? { commands: [APPLY_FIX, ADD_MODULE] } : undefined,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
});
