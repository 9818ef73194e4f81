import { Uri, workspace } from 'vscode';
import type { Disposable, TestController, TestItem, TextDocument } from 'vscode';
import { SymbolKind } from 'vscode-languageclient/node';
import type { DocumentSymbol } from 'vscode-languageclient/node';
import { NO_CASES } from '#language-server/server/features/outline-protocol';
import type { Host } from '../../host';
import { outlineOf } from '../debug/outline';

const FILES = '**/*.pmod';
const FOREIGN_FILES = '**/node_modules/**';
const PAUSE_IN_TYPING_MS = 300;

const isServed = ({ languageId, uri }: TextDocument): boolean =>
  languageId === 'pmod' && (uri.scheme === 'file' || uri.scheme === 'untitled');

const isOpen = (uri: Uri): boolean =>
  workspace.textDocuments.some((it) => isServed(it) && it.uri.toString() === uri.toString());

const isVerifiable = ({ kind, detail, children = [] }: DocumentSymbol): boolean =>
  (kind === SymbolKind.Interface && !detail?.endsWith(NO_CASES)) ||
  (kind === SymbolKind.Module && children.some((child) => child.kind === SymbolKind.Boolean));

/** Keeps one test item for each check with cases and each module with properties, under one for its file. */
export class Discovery {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly latestLooks = new Map<string, symbol>();
  private workspaceSearch?: Promise<void>;

  constructor(
    private readonly host: Host,
    private readonly controller: TestController,
    /** Any file may import the one that has changed, so all results are out of date. */
    private readonly onChange: () => void,
  ) {}

  /** Open documents are followed from the start, for the gutter. The rest wait until the Test Explorer asks. */
  follow(): Disposable[] {
    const watcher = workspace.createFileSystemWatcher(FILES);
    const onDocument = (document: TextDocument): void => {
      if (isServed(document)) this.lookSoon(document.uri);
    };
    const onFile = (uri: Uri): void => {
      if (this.workspaceSearch || this.controller.items.get(uri.toString())) this.lookSoon(uri);
    };
    // A folder that is deleted or renamed is reported alone, without the files in it.
    const removals = workspace.createFileSystemWatcher('**', true, true);
    const onRemoval = (gone: Uri): void => {
      for (const [id, { uri }] of this.controller.items)
        if (uri && `${id}/`.startsWith(`${gone.toString()}/`)) this.lookSoon(uri);
    };
    workspace.textDocuments.forEach(onDocument);
    return [
      watcher,
      removals,
      watcher.onDidCreate(onFile),
      watcher.onDidChange((uri) => {
        onFile(uri);
        if (!isOpen(uri)) this.onChange();
      }),
      removals.onDidDelete(onRemoval),
      workspace.onDidOpenTextDocument(onDocument),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isServed(document) || contentChanges.length === 0) return;
        this.lookSoon(document.uri);
        this.onChange();
      }),
      workspace.onDidCloseTextDocument(onDocument),
      workspace.onDidChangeWorkspaceFolders(() => this.workspaceSearch && this.searchAgain()),
      { dispose: () => this.timers.forEach(clearTimeout) },
    ];
  }

  searchWorkspace(): Promise<void> {
    return this.workspaceSearch ?? this.searchAgain();
  }

  searchAgain(): Promise<void> {
    const search = async (): Promise<void> => {
      const known = [...this.controller.items].flatMap(([, { uri }]) => uri ?? []);
      for (const uri of [...known, ...(await workspace.findFiles(FILES, FOREIGN_FILES))])
        await this.look(uri);
    };
    return (this.workspaceSearch = search());
  }

  /** The file's item, as its text is now. */
  async itemFor(uri: Uri): Promise<TestItem | undefined> {
    clearTimeout(this.timers.get(uri.toString()));
    this.timers.delete(uri.toString());
    await this.look(uri);
    return this.controller.items.get(uri.toString());
  }

  private lookSoon(uri: Uri): void {
    const id = uri.toString();
    clearTimeout(this.timers.get(id));
    const look = (): void => {
      this.timers.delete(id);
      void this.look(uri);
    };
    this.timers.set(id, setTimeout(look, PAUSE_IN_TYPING_MS));
  }

  private async look(uri: Uri): Promise<void> {
    const id = uri.toString();
    const look = Symbol();
    this.latestLooks.set(id, look);
    const symbols = await this.verifiablesIn(uri);
    if (this.latestLooks.get(id) !== look) return;
    this.latestLooks.delete(id);
    if (symbols.length === 0) return this.controller.items.delete(id);
    const file = this.controller.items.get(id) ?? this.addFile(uri);
    const children = new Map(symbols.map((symbol, place) => [symbol.name, this.itemOf(file, symbol, place)]));
    file.children.replace([...children.values()]);
  }

  private async verifiablesIn(uri: Uri): Promise<DocumentSymbol[]> {
    if (!isOpen(uri) && (uri.scheme !== 'file' || !workspace.getWorkspaceFolder(uri))) return [];
    return (await outlineOf(this.host, uri)).filter(isVerifiable);
  }

  private addFile(uri: Uri): TestItem {
    const path = uri.scheme === 'file' ? workspace.asRelativePath(uri) : uri.path;
    const [, folder, name] = /^(?:(.*)[\\/])?(.*)$/s.exec(path) ?? [];
    const file = this.controller.createTestItem(uri.toString(), name, uri);
    file.description = folder;
    file.sortText = `${folder ?? ''} ${name}`;
    this.controller.items.add(file);
    return file;
  }

  private itemOf(file: TestItem, { name, range }: DocumentSymbol, place: number): TestItem {
    const id = `${file.id}#${name}`;
    const item = file.children.get(id) ?? this.controller.createTestItem(id, name, file.uri);
    item.range = this.host.client.protocol2CodeConverter.asRange(range);
    item.sortText = String(place).padStart(6, '0');
    return item;
  }
}
