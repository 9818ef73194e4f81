import { Disposable, RelativePattern, Uri, workspace } from 'vscode';

const SETTLE_MILLISECONDS = { saved: 100, typed: 600 };

/** Says when the files of a run have been saved or have changed on disk, or an untitled one has been typed in. */
export class FileWatch implements Disposable {
  private uris = new Set<string>();
  private folders = new Map<string, Disposable>();
  private timer?: NodeJS.Timeout;
  private readonly listeners = Disposable.from(
    workspace.onDidSaveTextDocument(({ uri }) => this.notice(uri, SETTLE_MILLISECONDS.saved)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.isUntitled && contentChanges.length > 0)
        this.notice(document.uri, SETTLE_MILLISECONDS.typed);
    }),
  );

  constructor(private readonly onChange: () => void) {}

  watch(uris: readonly string[]): void {
    this.uris = new Set(uris);
    const files = uris.map((uri) => Uri.parse(uri)).filter(({ scheme }) => scheme === 'file');
    const wanted = new Set(files.map((file) => Uri.joinPath(file, '..').toString()));
    for (const [folder, watcher] of this.folders) if (!wanted.has(folder)) watcher.dispose();
    this.folders = new Map(
      [...wanted].map((folder) => [folder, this.folders.get(folder) ?? this.watchFolder(folder)]),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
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

  private notice(uri: Uri, delay: number): void {
    if (!this.uris.has(uri.toString())) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, delay);
  }
}
