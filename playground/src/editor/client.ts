// The language server, in a worker, and what the library's client leaves out: quick fixes and the colors of names.
import { setDiagnostics } from '@codemirror/lint';
import type { Action } from '@codemirror/lint';
import { hoverTooltips, LSPClient, LSPPlugin, serverCompletion, signatureHelp } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver';
import type { ProjectFile } from '#api/interchange/project';
import { complain } from '../notices';
import { startJob } from '../threads';
import { coloredNames } from './colors';
import { applyEdit, offsetsOf } from './edits';

const SEVERITIES = ['error', 'error', 'warning', 'info', 'hint'] as const;
const MAX_WITH_FIXES = 30;
const MAX_LINES_WITH_NAMES = 20_000;
const TAGS = /^(P|BR|HR|H[1-6]|EM|STRONG|DEL|CODE|PRE|SPAN|[OU]L|LI|TABLE|THEAD|TBODY|T[RHD])$/;

/** Of the server's Markdown, only plain formatting stays: no link, picture or attribute but a color. */
function sanitizeHTML(html: string): string {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  for (const element of template.content.querySelectorAll('*')) {
    if (!TAGS.test(element.tagName)) element.replaceWith(element.textContent ?? '');
    for (const { name, value } of [...element.attributes])
      if (name !== 'class' || !/^is-\w+$/.test(value)) element.removeAttribute(name);
  }
  return template.innerHTML;
}

async function fixesAt({ client, uri }: LSPPlugin, range: lsp.Range): Promise<lsp.CodeAction[]> {
  const params = { textDocument: { uri }, range, context: { diagnostics: [] } };
  return client.request('textDocument/codeAction', params);
}

/** The text may have changed since the fix was offered, so its edits are asked for again. */
async function applyFix(plugin: LSPPlugin, title: string, from: number, to: number): Promise<void> {
  const range = { start: plugin.toPosition(from), end: plugin.toPosition(to) };
  await applyEdit(
    plugin,
    async () => (await fixesAt(plugin, range)).find((fix) => fix.title === title)?.edit,
  );
  plugin.view.focus();
}

async function actionsFor(plugin: LSPPlugin, { range, message }: lsp.Diagnostic): Promise<Action[]> {
  return (await fixesAt(plugin, range))
    .filter(({ diagnostics }) => diagnostics?.some((it) => it.message === message))
    .map(({ title }) => ({
      name: title,
      apply: (_, from, to) => void applyFix(plugin, title, from, to).catch(complain),
    }));
}

async function showFindings(view: EditorView, plugin: LSPPlugin, found: lsp.Diagnostic[]): Promise<void> {
  const { client, uri, syncedDoc: doc } = plugin;
  const range = { start: { line: 0, character: 0 }, end: { line: MAX_LINES_WITH_NAMES, character: 0 } };
  const [{ data }, ...actions] = await Promise.all([
    client.request<unknown, lsp.SemanticTokens>('textDocument/semanticTokens/range', {
      textDocument: { uri },
      range,
    }),
    ...found.slice(0, MAX_WITH_FIXES).map((it) => actionsFor(plugin, it)),
  ]);
  // Those of the newer text are on their way.
  if (view.state.doc !== doc) return;
  const diagnostics = found.map(({ range, severity = 1, message }, at) => ({
    ...offsetsOf(doc, range),
    severity: SEVERITIES[severity],
    message,
    actions: actions[at],
  }));
  const types = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: coloredNames(doc, data, types) });
}

function onDiagnostics(client: LSPClient, { uri, version, diagnostics }: lsp.PublishDiagnosticsParams): true {
  const file = client.workspace.getFile(uri);
  const view = file?.version === version && file?.getView();
  const plugin = view && LSPPlugin.get(view);
  if (plugin) showFindings(view, plugin, diagnostics).catch(console.error);
  return true;
}

/** The server starts when `turn` comes, so that it does not slow the first run. */
export function startClient(files: readonly ProjectFile[], turn: Promise<unknown>) {
  const { port1: port, port2 } = new MessageChannel();
  const worker = turn.then(() => startJob('server', { files }, { failed: complain }, [port2]));
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };
  const client = new LSPClient({
    initializationOptions: { commands: false },
    // The longest that a timer can wait. A large file takes its time, and holds nothing else up.
    timeout: 2 ** 31 - 1,
    sanitizeHTML,
    notificationHandlers: { 'textDocument/publishDiagnostics': onDiagnostics },
    extensions: [
      serverCompletion(),
      hoverTooltips(),
      signatureHelp(),
      { clientCapabilities: { textDocument: { codeAction } } },
    ],
  }).connect({
    send: (message) => port.postMessage(JSON.parse(message)),
    subscribe: (hear) =>
      (port.onmessage = ({ data }) => {
        if (data.method !== 'window/showMessageRequest') return hear(JSON.stringify(data));
        // The library answers no question. The server asks one before a rename that can change a run.
        const [yes, no] = data.params.actions;
        port.postMessage({ jsonrpc: '2.0', id: data.id, result: confirm(data.params.message) ? yes : no });
      }),
    unsubscribe: () => port.close(),
  });
  return { client, stop: () => void worker.then((it) => it.terminate()) };
}
