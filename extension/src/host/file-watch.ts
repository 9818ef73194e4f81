import { Disposable, RelativePattern, Uri, workspace } from 'vscode';
import { fileIdentity } from '#language/node';

const SETTLE_MILLISECONDS = { saved: 100, typed: 600 };

/** `place` is that file, or a folder above it. */
const isWithin = (uri: string, place: Uri): boolean => `${uri}/`.startsWith(`${place.toString()}/`);

export const afterMove = (uri: string, from: Uri, to: Uri): string =>
  isWithin(uri, from) ? to.toString() + uri.slice(from.toString().length) : uri;

/** Tells of each file or folder that is renamed or moved, and of an untitled file that is saved as one not yet `isShown`. */
export function onMove(move: (from: Uri, to: Uri) => void, isShown: (uri: string) => unknown): Disposable {
  return Disposable.from(
    workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri, newUri }) => move(oldUri, newUri))),
    // No event ties a new file to the untitled document that it was saved from, but their texts do.
    workspace.onDidSaveTextDocument((saved) => {
      const draft = workspace.textDocuments.find(
        (document) => document.isUntitled && document.getText() === saved.getText(),
      );
      if (draft && !isShown(saved.uri.toString())) move(draft.uri, saved.uri);
    }),
  );
}

export interface FileListener {
  /** A file has been saved, moved or changed on disk, or an untitled one has been typed in. */
  changed(): void;
  /** A file has been typed in, and not saved. */
  edited(): void;
}

/** Watches the files of a run, however their paths are spelled. */
export class FileWatch implements Disposable {
  private uris: readonly string[] = [];
  private identities = new Set<string>();
  private folders = new Map<string, Disposable>();
  private timer?: NodeJS.Timeout;
  private editTimer?: NodeJS.Timeout;
  /** A folder that comes or goes is reported alone, without the files in it. */
  private readonly places = workspace.createFileSystemWatcher('**', false, true, false);
  private readonly listeners = Disposable.from(
    this.places,
    this.places.onDidCreate((uri) => this.noticePlace(uri)),
    this.places.onDidDelete((uri) => this.noticePlace(uri)),
    workspace.onDidSaveTextDocument(({ uri }) => this.notice(uri, SETTLE_MILLISECONDS.saved)),
    // The run may be of an edit that is now discarded.
    workspace.onDidCloseTextDocument(({ uri, version, isUntitled }) => {
      if (version > 1 && !isUntitled) this.notice(uri, SETTLE_MILLISECONDS.saved);
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) return;
      if (document.isUntitled) this.notice(document.uri, SETTLE_MILLISECONDS.typed);
      else if (document.uri.scheme === 'file' && this.has(document.uri)) this.noticeEdit();
    }),
  );

  constructor(private readonly listener: FileListener) {}

  watch(uris: readonly string[]): void {
    this.uris = uris;
    this.identities = new Set(uris.map((uri) => fileIdentity(uri)));
    const files = uris.map((uri) => Uri.parse(uri)).filter(({ scheme }) => scheme === 'file');
    const wanted = new Set(files.map((file) => Uri.joinPath(file, '..').toString()));
    for (const [folder, watcher] of this.folders) if (!wanted.has(folder)) watcher.dispose();
    this.folders = new Map(
      [...wanted].map((folder) => [folder, this.folders.get(folder) ?? this.watchFolder(folder)]),
    );
  }

  /** A file or folder has come or gone. */
  noticePlace(place: Uri): void {
    if (this.uris.some((uri) => isWithin(uri, place))) this.noticeChange();
  }

  noticeChange(delay = SETTLE_MILLISECONDS.saved): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.listener.changed(), delay);
  }

  dispose(): void {
    clearTimeout(this.timer);
    clearTimeout(this.editTimer);
    this.watch([]);
    this.listeners.dispose();
  }

  /** A file's name may hold characters that mean something in a pattern, so its whole folder is watched. */
  private watchFolder(folder: string): Disposable {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.parse(folder), '*'));
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      event((uri) => this.notice(uri, SETTLE_MILLISECONDS.saved));
    return watcher;
  }

  private has(uri: Uri): boolean {
    return this.identities.has(fileIdentity(uri.toString()));
  }

  private noticeEdit(): void {
    clearTimeout(this.editTimer);
    this.editTimer = setTimeout(() => this.listener.edited(), SETTLE_MILLISECONDS.typed);
  }

  private notice(uri: Uri, delay: number): void {
    if (this.has(uri)) this.noticeChange(delay);
  }
}
