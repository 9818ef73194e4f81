import type { FileAccess, Loaded } from '#language';

/** Text to read in place of what these files hold. */
export type Overlays = readonly { readonly uri: string; readonly text: string }[];

/** The adapter's only way to files. A client names one by a path or a URI. */
export interface DebugFiles extends Pick<FileAccess, 'read'> {
  loadFile(pathOrUri: string, options: { readonly overlays?: Overlays }): Promise<Loaded>;
  /** Calls back whenever the file may have changed on disk, gone or come back. Returns the way to stop that. */
  watch(uri: string, changed: () => void): () => void;
  toUri(pathOrUri: string): string;
  toPath(uri: string): string;
  /** Equal for all spellings of one file. */
  fileIdentity(pathOrUri: string): string;
}
