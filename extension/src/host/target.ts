// Which module a command is about.
import { setTimeout as sleep } from 'node:timers/promises';
import { commands, Disposable, SymbolKind, Uri, window, workspace } from 'vscode';
import type { DocumentSymbol, TextDocument, TextEditor } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { isModule } from './documents';
import { uriOfTab } from './columns';
import type { RunSnapshot } from './run-snapshot';
import { isUri } from '../uri-or-path';

/** What other features may know of a run view. */
export interface ShownRun {
  readonly uri: string;
  readonly module?: string;
  readonly seed?: number;
  /** None until it has something to show. */
  readonly snapshot?: RunSnapshot;
  /** It shows an older text than the editor's. */
  readonly isStale: boolean;
  readonly isActive: boolean;
  readonly isVisible: boolean;
  /** Its graph as SVG, at the step and with the arrows that it shows. `notes` say what it leaves out. */
  figure(): Promise<{ readonly svg: string; readonly step: number; readonly notes: readonly string[] }>;
}

export interface TargetModule {
  readonly document: TextDocument;
  /** Default: the file's first. */
  readonly module?: string;
  readonly seed?: number;
  /** The run view in sight that shows this module. */
  readonly view?: ShownRun;
}

/** A command does not wait longer for a language server that is busy or starting. */
const OUTLINE_MILLISECONDS = 3000;

const views = new Set<ShownRun>();
let lastUsed: string | undefined;

export function registerShownRun(view: ShownRun): Disposable {
  const change = (action: 'add' | 'delete') => {
    views[action](view);
    updateContext();
  };
  change('add');
  return new Disposable(() => change('delete'));
}

/** Remembers the last module that had the focus, and keeps `pmod.hasModule` current for the menus. */
export function trackModules(): Disposable {
  const remember = (editor?: TextEditor) => {
    if (editor && isModule(editor.document)) lastUsed = editor.document.uri.toString();
    updateContext();
  };
  remember(window.activeTextEditor);
  return Disposable.from(
    window.onDidChangeActiveTextEditor(remember),
    window.tabGroups.onDidChangeTabs(updateContext),
    // A change of language closes the document and opens it again.
    workspace.onDidOpenTextDocument(updateContext),
  );
}

function updateContext(): void {
  void commands.executeCommand('setContext', 'pmod.hasModule', uriInSight() !== undefined);
}

/** A tab that has not been shown since the window opened has no document yet. */
function moduleTabs(): string[] {
  const uris = window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap((tab) => uriOfTab(tab) ?? []));
  const documents = new Map(workspace.textDocuments.map((it) => [it.uri.toString(), it]));
  return uris.map(String).filter((uri) => {
    const document = documents.get(uri);
    return document ? isModule(document) : uri.endsWith('.pmod');
  });
}

/** What has the focus, then what is visible, then what lies behind other tabs. */
function uriInSight(): string | undefined {
  const ofEditors = (editors: readonly (TextEditor | undefined)[]) =>
    editors.flatMap((editor) => (editor && isModule(editor.document) ? editor.document.uri.toString() : []));
  const ofViews = (test: (view: ShownRun) => boolean) => [...views].filter(test).map(({ uri }) => uri);
  const latest = (uris: string[]) => uris.find((uri) => uri === lastUsed) ?? uris.at(0);
  return (
    ofViews(({ isActive }) => isActive).at(0) ??
    ofEditors([window.activeTextEditor]).at(0) ??
    latest([...ofEditors(window.visibleTextEditors), ...ofViews(({ isVisible }) => isVisible)]) ??
    latest([...moduleTabs(), ...ofViews(() => true)])
  );
}

/** The document that a command is about: the one it names, or else the one that the user is looking at. */
export async function targetDocument(target?: unknown): Promise<TextDocument> {
  const named = namedUri(target);
  if (named) return workspace.openTextDocument(named);
  const uri = uriInSight();
  if (uri === undefined) throw new UserError('Open a .pmod file first.');
  return workspace.openTextDocument(Uri.parse(uri));
}

/** Menus pass arguments of their own: a debug session, an editor group, or the URI of a web view's tab. */
function namedUri(target: unknown): Uri | undefined {
  if (typeof target === 'string') return isUri(target) ? Uri.parse(target) : Uri.file(target);
  return target instanceof Uri && target.scheme !== 'webview-panel' ? target : undefined;
}

/** As `targetDocument`, with the module that is named, has the cursor or is in the run view, and that view's seed. */
export async function targetModule(target?: unknown, name?: unknown): Promise<TargetModule> {
  const document = await targetDocument(target);
  const shown = [...views].find(({ uri, isVisible }) => isVisible && uri === document.uri.toString());
  const isViewFirst = shown && (shown.isActive || window.activeTextEditor?.document !== document);
  const atCursor = async () => (isViewFirst ? undefined : moduleAtCursor(document));
  const module = typeof name === 'string' ? name : ((await atCursor()) ?? shown?.module);
  const view = shown?.module === module ? shown : undefined;
  return { document, module, seed: view?.seed, view };
}

async function moduleAtCursor(document: TextDocument): Promise<string | undefined> {
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (candidate) => candidate?.document === document,
  );
  const mayHaveSeveral = (document.getText().match(/\bmodule\b/g)?.length ?? 0) > 1;
  if (!editor || !mayHaveSeveral) return undefined;
  const outline = await Promise.race([
    commands.executeCommand<DocumentSymbol[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    ),
    sleep(OUTLINE_MILLISECONDS, undefined),
  ]);
  const { line } = editor.selection.active;
  return outline?.find(
    ({ kind, range }) => kind === SymbolKind.Module && range.start.line <= line && line <= range.end.line,
  )?.name;
}
