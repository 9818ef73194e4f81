import { append } from '#engine/analysis/collections';
import { tokensOf } from '../syntax/scanner';
import { resolveUri } from '../workspace/uris';

const IMPORT = /\bimport\s*(?:\/\*.{0,200}?\*\/\s*)?("[^"\r\n]{1,4096}")/g;

/** Who may import whom, from a glance at each text. It spares the analysis of files that have no bearing. */
export class ImportIndex {
  private readonly imports = new Map<string, string[]>();

  constructor(private readonly textOf: (uri: string) => Promise<string | undefined>) {}

  forget(uri: string): void {
    this.imports.delete(uri);
  }

  /** Those of `candidates` that lead to the file, directly or not, nearest first. */
  async importersOf(uri: string, candidates: Iterable<string>): Promise<string[]> {
    const importers = new Map<string, string[]>();
    for (const candidate of candidates)
      for (const imported of await this.importsOf(candidate)) append(importers, imported, candidate);
    const reached = new Set([uri]);
    for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer);
    return [...reached].slice(1);
  }

  private async importsOf(uri: string): Promise<string[]> {
    let imports = this.imports.get(uri);
    if (!imports) {
      const matches = [...((await this.textOf(uri)) ?? '').matchAll(IMPORT)];
      imports = matches.flatMap(([, path]) => resolveUri(uri, tokensOf(path)[0].text) ?? []);
      this.imports.set(uri, imports);
    }
    return imports;
  }
}
