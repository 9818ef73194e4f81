// A small editor that talks to the built `pmod lsp`. In a text, `‸` marks the cursor.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { URI } from 'langium';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND, folderWith } from '../../../cli/test/support/pmod';

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 20_000, interval: 10 });

class Editor {
  documents = new Map();
  published = new Map();
  messages = [];

  async start({ args = [], ...initialization } = {}) {
    this.child = spawn(process.execPath, [COMMAND, 'lsp', ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = new Promise((resolve) => this.child.on('exit', resolve));
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (params) => void this.published.set(params.uri, params),
    );
    this.connection.onNotification('window/showMessage', ({ message }) => void this.messages.push(message));
    this.connection.listen();
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
    ({ capabilities: this.capabilities } = await this.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities,
      ...initialization,
    }));
    this.notify('initialized', {});
    return this;
  }

  stop() {
    this.connection.dispose();
    this.child.kill('SIGKILL');
  }

  request = (...args) => this.connection.sendRequest(...args);
  notify = (method, params) => void this.connection.sendNotification(method, params).catch(() => {});

  /** Writes the files into a new workspace folder, and opens the first. All is undone when the test ends. */
  workspace(files, { listed = true } = {}) {
    const plain = Object.entries(files).map(([name, text]) => [name, text.replace('‸', '')]);
    const folder = folderWith(Object.fromEntries(plain));
    const folders = listed ? [{ uri: URI.file(folder).toString(), name: 'test' }] : [];
    const change = (added, removed) =>
      this.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
    change(folders, []);
    onTestFinished(() => change([], folders));
    const uriOf = (name) => URI.file(join(folder, name)).toString();
    const [[name, text]] = Object.entries(files);
    // Node spells some URIs otherwise than VS Code does, as other editors may.
    const main = this.open(text, pathToFileURL(join(folder, name)).href.replace('%C3%A9', '%c3%a9'));
    const nameOf = (uri) => decodeURIComponent(uri).slice(`file://${folder}/`.length);
    return { main, folder, uriOf, nameOf, open: (other) => this.open(files[other], uriOf(other)) };
  }

  open(text, uri = `untitled:Untitled-${this.documents.size}`) {
    const document = new OpenDocument(this, uri, text);
    this.documents.set(uri, document);
    onTestFinished(() => document.close());
    return document;
  }
}

class OpenDocument {
  constructor(editor, uri, marked) {
    Object.assign(this, { editor, uri, version: 0 });
    this.take(marked);
    editor.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'pmod', version: this.version, text: this.text },
    });
  }

  take(marked) {
    this.text = marked.replace('‸', '');
    this.model = TextDocument.create(this.uri, 'pmod', ++this.version, this.text);
    this.position = this.model.positionAt(Math.max(0, marked.indexOf('‸')));
  }

  change(marked) {
    this.take(marked);
    const { uri, version, text } = this;
    this.editor.notify('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
  }

  close = () => this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  textOf = (range) => this.model.getText(range);

  /** A request about this document, at the cursor. */
  ask(method, params = {}) {
    const name = method.startsWith('pmod/') ? method : `textDocument/${method}`;
    return this.editor.request(name, { textDocument: { uri: this.uri }, position: this.position, ...params });
  }

  diagnostics() {
    return eventually(() => {
      const latest = this.editor.published.get(this.uri);
      if (latest?.version !== this.version) throw new Error('No diagnostics yet.');
      return latest.diagnostics;
    });
  }

  codes = async () => (await this.diagnostics()).map(({ code }) => code);
}

export const edited = (text, edits = []) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

/** One server for all the tests of a file. */
export function sharedEditor() {
  const editor = new Editor();
  beforeAll(() => editor.start());
  afterAll(() => editor.stop());
  return editor;
}

export async function ownEditor(options) {
  const editor = new Editor();
  onTestFinished(() => editor.stop());
  return editor.start(options);
}
