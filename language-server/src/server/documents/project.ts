import { remembered } from '#engine/collections';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { decodeText } from '#formats/decode';
import {
  folderOf,
  identityOf,
  loadedFrom,
  normalizeUri,
  ProjectUsage,
  warningsIn,
  Workspace,
} from '#language';
import type { Analysis, Diagnostic, FileAccess } from '#language';
import type { RequestJob, ServerSettings } from '../messages';
import type { Disk } from './disk';
import { findSourceFiles, isSourceFile } from './folder-search';
import { ImportIndex } from './import-index';
import { OpenDocuments } from './open-documents';
import type { OpenDocument } from './open-documents';

function unlessUserError(error: unknown): undefined {
  if (error instanceof UserError) return undefined;
  throw error;
}

/** The open documents, the files around them, and which import which. */
export class Project {
  settings: ServerSettings = { folders: [], commands: true, client: {} };
  private readonly files: FileAccess;
  private readonly workspace: Workspace;
  private readonly identityOf = (uri: string): string =>
    remembered(this.identities, uri, () => identityOf(this.disk, uri));
  /** Kept for one job, since an answer can name one file thousands of times. */
  private readonly identities = new Map<string, string>();
  private readonly index = new ImportIndex((uri) => this.textOf(uri), this.identityOf);
  private readonly open = new OpenDocuments(this.identityOf);
  /** How each file stood on disk when it was first read. */
  private readonly stamps = new Map<string, { readonly identity: string; readonly stamp: string }>();
  private readonly listings = new Map<string, Map<string, string>>();
  private readonly diagnosed = new WeakMap<Analysis, { among: Analysis[]; diagnostics: Diagnostic[] }>();

  constructor(readonly disk: Disk) {
    this.files = {
      ...disk,
      read: async (uri, maxBytes) => {
        if (!this.stamps.has(uri))
          this.stamps.set(uri, { identity: this.identityOf(uri), stamp: await disk.stamp(uri) });
        return disk.read(uri, maxBytes);
      },
    };
    this.workspace = new Workspace(this.files);
  }

  update(job: RequestJob): void {
    this.settings = job.settings;
    this.identities.clear();
    const before = this.open.current;
    this.open.update(job);
    for (const [identity, { uri }] of before) {
      if (this.open.current.get(identity)?.uri === uri) continue;
      // It may have been saved for the first time.
      this.listings.clear();
      this.workspace.setText(uri, undefined);
      this.forget(uri);
    }
    for (const [identity, document] of this.open.current) {
      if (before.get(identity) === document) continue;
      this.workspace.setText(document.uri, document.text);
      this.index.forget(identity);
      this.stamps.delete(document.uri);
    }
    for (const uri of job.touched.map(normalizeUri)) {
      if (this.documentAt(uri)) continue;
      if (isSourceFile(uri) && !this.stamps.has(uri)) this.listings.clear();
      this.forget(uri);
    }
  }

  /** Finds changes that the client did not report, in the files in use. True if there were any. */
  async poll(uris: Iterable<string> = this.workspace.dependencies()): Promise<boolean> {
    let changed = false;
    for (const uri of uris) {
      const stamp = this.stamps.get(uri)?.stamp;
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
    return this.documentAt(uri)?.clientUri ?? uri;
  }

  async analysisOf(uri: string): Promise<Analysis> {
    return (await this.workspace.load(uri)).file;
  }

  /** The file first, then every known file that imports it, directly or not. */
  async withImporters(file: Analysis): Promise<Analysis[]> {
    const files = [file];
    for (const uri of await this.index.importersOf(file.uri, await this.sourceFiles())) {
      const importer = await this.analysisOf(uri).catch(unlessUserError);
      if (importer && loadedFrom(importer).files.some((other) => other.uri === file.uri))
        files.push(importer);
    }
    return files;
  }

  /** The file's own errors, and its warnings in the light of all that use it. */
  async diagnosticsOf(file: Analysis): Promise<Diagnostic[]> {
    const among = await this.withImporters(file);
    const known = this.diagnosed.get(file);
    if (known?.among.length === among.length && known.among.every((other, at) => other === among[at]))
      return known.diagnostics;
    const diagnostics = [...file.diagnostics, ...warningsIn(file, new ProjectUsage(among))];
    this.diagnosed.set(file, { among, diagnostics });
    return diagnostics;
  }

  /** The URIs of the open documents, the workspace's `.pmod` files and those beside a document outside it, by identity. */
  async sourceFiles(): Promise<Map<string, string>> {
    const roots = this.settings.folders.map((folder) => normalizeUri(folder).replace(/\/?$/, '/'));
    const isOutside = (uri: string): boolean =>
      uri.startsWith('file:') && !roots.some((root) => uri.startsWith(root));
    const files = new Map([...this.open.current].map(([identity, { uri }]) => [identity, uri]));
    for (const folder of [...roots, ...[...files.values()].filter(isOutside).map(folderOf)]) {
      const found =
        this.listings.get(folder) ?? (await findSourceFiles(this.disk, folder, roots.includes(folder)));
      this.listings.set(folder, found);
      for (const [identity, uri] of found) if (!files.has(identity)) files.set(identity, uri);
    }
    return files;
  }

  /** Undefined if the file cannot be read. */
  async textOf(uri: string): Promise<string | undefined> {
    try {
      const content = this.documentAt(uri)?.text ?? (await this.files.read(uri, LIMITS.sourceBytes));
      return decodeText(content);
    } catch (error) {
      return unlessUserError(error);
    }
  }

  private documentAt(uri: string): OpenDocument | undefined {
    return this.open.current.get(this.identityOf(uri));
  }

  /** Drops what was read from the disk, under any of the file's spellings. */
  private forget(uri: string): void {
    const identities = [this.identityOf(uri), this.stamps.get(uri)?.identity ?? uri];
    const others = [...this.stamps].filter(([, { identity }]) => identities.includes(identity));
    for (const spelling of [uri, ...others.map(([other]) => other)]) {
      this.stamps.delete(spelling);
      this.workspace.invalidate(spelling);
    }
    for (const identity of identities) this.index.forget(identity);
  }
}
