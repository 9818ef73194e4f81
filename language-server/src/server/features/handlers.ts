import type { Project } from '../documents/project';
import { ADD_MODULE, DIAGNOSE } from '../messages';
import { addModule } from './add-module';
import { codeActions } from './code-actions';
import { codeLenses } from './code-lenses';
import { completion } from './completion/completion';
import { definition } from './definition';
import { diagnostics } from './diagnostics';
import { documentLinks } from './document-links';
import { folding } from './folding';
import { formatting } from './formatting';
import { highlights } from './highlights';
import { hover } from './hover/hover';
import { cellChoices, instances } from './instances';
import { CELLS_WITH_RULE, INSTANCES } from './instances-protocol';
import { outline } from './outline';
import { references } from './references';
import { moveFiles } from './rename/files';
import { prepareRename, rename } from './rename/rename';
import { semanticTokens } from './semantic-tokens';
import { signatureHelp } from './signature-help';
import { workspaceSymbols } from './workspace-symbols';

/** A `UserError` that it throws becomes the failed request's message. */
type Handler = (project: Project, params: never) => Promise<unknown>;

/** By method. A new one also goes into ../capabilities.ts. */
export const HANDLERS: ReadonlyMap<string, Handler> = new Map<string, Handler>([
  [ADD_MODULE, addModule],
  [DIAGNOSE, diagnostics],
  ['textDocument/codeAction', codeActions],
  ['textDocument/codeLens', codeLenses],
  ['textDocument/completion', completion],
  ['textDocument/definition', definition],
  ['textDocument/documentHighlight', highlights],
  ['textDocument/documentLink', documentLinks],
  ['textDocument/documentSymbol', outline],
  ['textDocument/foldingRange', folding],
  ['textDocument/formatting', formatting],
  ['textDocument/hover', hover],
  ['textDocument/prepareRename', prepareRename],
  ['textDocument/rangeFormatting', formatting],
  ['textDocument/references', references],
  ['textDocument/rename', rename],
  ['textDocument/semanticTokens/full', semanticTokens],
  ['textDocument/semanticTokens/range', semanticTokens],
  ['textDocument/signatureHelp', signatureHelp],
  ['workspace/symbol', workspaceSymbols],
  ['workspace/willRenameFiles', moveFiles],
  [CELLS_WITH_RULE, cellChoices],
  [INSTANCES, instances],
]);

export const NEED_EVERY_FILE: ReadonlySet<Handler> = new Set([
  moveFiles,
  references,
  rename,
  workspaceSymbols,
]);
