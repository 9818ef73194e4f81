import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { decodeText } from '#engine/text/decode';
import type { Diagnostic } from '../checks/diagnostic';
import type { Analysis } from '../semantics/analysis';
import type { Job, Settings } from '../serving/messages';
import { Survey } from '../warnings/survey';
import { warningsIn } from '../warnings/warnings';
import type { FileAccess } from '../workspace/file-access';
import { loadedFrom } from '../workspace/loaded';
import { folderOf, normalizeUri } from '../workspace/uris';
import { Workspace } from '../workspace/workspace';
import type { Disk } from './disk';
import { findSourceFiles, isSourceFile } from './folder-search';
import { ImportIndex } from './import-index';

function unlessUserError(error: unknown): undefined {
  if (error instanceof UserError) return undefined;
  throw error;
}

/** The open documents, the files around them, and which import which. */
export class Project {
  settings: Settings = { folders: [], commands: true, snippets: false };
  private readonly files: FileAccess;
  private readonly workspace: Workspace;
  private readonly index = new ImportIndex((uri) => this.textOf(uri));
  private readonly open = new Map<string, { readonly clientUri: string; readonly text: string }>();
  /** How each file stood on disk when it was first read. */
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, string[]>();
  private readonly judged = new WeakMap<Analysis, { among: Analysis[]; diagnostics: Diagnostic[] }>();

  constructor(readonly disk: Disk) {
    this.files = {
      list: (uri) => disk.list(uri),
      read: async (uri, maxBytes) => {
        if (!this.stamps.has(uri)) this.stamps.set(uri, await disk.stamp(uri));
        return disk.read(uri, maxBytes);
      },
    };
    this.workspace = new Workspace(this.files);
  }

  update({ settings, texts, touched }: Job): void {
    this.settings = settings;
    for (const [clientUri, text] of texts) {
      const uri = normalizeUri(clientUri);
      // It may have been saved for the first time.
      if (text === undefined) this.listings.clear();
      if (text === undefined) this.open.delete(uri);
      else this.open.set(uri, { clientUri, text });
      this.workspace.setText(uri, text);
      this.index.forget(uri);
      this.stamps.delete(uri);
    }
    for (const uri of touched.map(normalizeUri)) {
      if (isSourceFile(uri) && !this.stamps.has(uri) && !this.open.has(uri)) this.listings.clear();
      this.forget(uri);
    }
  }

  /** Finds changes that the client did not report, in the files in use. True if there were any. */
  async poll(uris: Iterable<string> = this.workspace.dependencies()): Promise<boolean> {
    let changed = false;
    for (const uri of uris) {
      const stamp = this.stamps.get(uri);
      if (stamp === undefined || stamp === (await this.disk.stamp(uri))) continue;
      this.forget(uri);
      changed = true;
    }
    return changed;
  }

  /** Takes a fresh look at every file, before an answer that must miss none. */
  async rescan(): Promise<boolean> {
    this.listings.clear();
    return this.poll([...this.stamps.keys()]);
  }

  /** An open document goes by the client's own spelling. */
  clientUri(uri: string): string {
    return this.open.get(uri)?.clientUri ?? uri;
  }

  async analysisOf(uri: string): Promise<Analysis> {
    return (await this.workspace.load(uri, { warnings: false })).file;
  }

  /** The file first, then every known file that imports it, directly or not. */
  async withImporters(file: Analysis): Promise<Analysis[]> {
    const files = [file];
    for (const uri of await this.index.importersOf(file.uri, await this.sourceUris())) {
      const importer = await this.analysisOf(uri).catch(unlessUserError);
      if (importer && loadedFrom(importer).files.some((other) => other.uri === file.uri))
        files.push(importer);
    }
    return files;
  }

  /** The file's own errors, and its warnings in the light of all that use it. */
  async diagnosticsOf(file: Analysis): Promise<Diagnostic[]> {
    const among = await this.withImporters(file);
    const known = this.judged.get(file);
    if (known?.among.length === among.length && known.among.every((other, at) => other === among[at]))
      return known.diagnostics;
    const diagnostics = [...file.diagnostics, ...warningsIn(file, new Survey(among))];
    this.judged.set(file, { among, diagnostics });
    return diagnostics;
  }

  /** The open documents, the workspace's `.pmod` files, and those beside a document that is outside it. */
  async sourceUris(): Promise<Set<string>> {
    const roots = this.settings.folders.map((folder) => normalizeUri(folder).replace(/\/?$/, '/'));
    const isOutside = (uri: string): boolean => !roots.some((root) => uri.startsWith(root));
    const others = [...this.open.keys()].filter((uri) => uri.startsWith('file:') && isOutside(uri));
    const uris = new Set(this.open.keys());
    for (const folder of [...roots, ...others.map(folderOf)]) {
      const found =
        this.listings.get(folder) ?? (await findSourceFiles(this.disk, folder, roots.includes(folder)));
      this.listings.set(folder, found);
      for (const uri of found) uris.add(uri);
    }
    return uris;
  }

  /** Undefined if the file cannot be read. */
  async textOf(uri: string): Promise<string | undefined> {
    try {
      const content = this.open.get(uri)?.text ?? (await this.files.read(uri, LIMITS.sourceBytes));
      return typeof content === 'string' ? content : decodeText(content).text;
    } catch (error) {
      return unlessUserError(error);
    }
  }

  private forget(uri: string): void {
    if (this.open.has(uri)) return;
    this.stamps.delete(uri);
    this.index.forget(uri);
    this.workspace.invalidate(uri);
  }
}
