// A small editor that talks to the built `pmod lsp`. In a text, `‸` marks the cursor.
import { spawn } from 'node:child_process';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { URI } from 'langium';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND, folderWith } from '../../../cli/test/support/pmod';

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 20_000, interval: 10 });

const MARKDOWN = ['markdown', 'plaintext'];
const EVERYTHING = {
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: MARKDOWN },
      completionItemKind: { valueSet: Array.from({ length: 25 }, (_, at) => at + 1) },
    },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: MARKDOWN,
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
      isPreferredSupport: true,
    },
    rename: { prepareSupport: true },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] }, versionSupport: true },
  },
};

class Editor {
  documents = new Map();
  published = new Map();
  messages = [];
  /** What the server has asked of the editor. */
  asked = [];
  /** The button that the user presses at a question. */
  answer;

  spawn(args = []) {
    this.child = spawn(process.execPath, [COMMAND, 'lsp', ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = new Promise((resolve) => this.child.on('exit', resolve));
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (params) => void this.published.set(params.uri, params),
    );
    this.connection.onNotification('window/showMessage', ({ message }) => void this.messages.push(message));
    this.connection.onRequest((method, params) => {
      this.asked.push({ method, params });
      if (method === 'window/showMessageRequest')
        return params.actions.find(({ title }) => title === this.answer) ?? null;
      return method === 'workspace/applyEdit' ? { applied: true } : null;
    });
    this.connection.listen();
  }

  async start({ args, ...initialization } = {}) {
    if (!this.child) this.spawn(args);
    ({ capabilities: this.capabilities } = await this.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities: EVERYTHING,
      ...initialization,
    }));
    this.notify('initialized', {});
    return this;
  }

  stop() {
    this.connection.dispose();
    this.child.kill();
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
    const nameOf = (uri) => relative(folder, URI.parse(uri).fsPath).replaceAll('\\', '/');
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
export function sharedEditor(options) {
  const editor = new Editor();
  beforeAll(() => editor.start(options));
  afterAll(() => editor.stop());
  return editor;
}

export function newEditor() {
  const editor = new Editor();
  onTestFinished(() => editor.stop());
  return editor;
}

export const ownEditor = (options) => newEditor().start(options);
