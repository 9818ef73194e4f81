import { append } from '#engine/collections';
import { resolveUri, tokensOf } from '#language';

const IMPORT = /\bimport\s*(?:\/\*.{0,200}?\*\/\s*)?("[^"\r\n]{1,4096}")/g;

/** Who may import whom, from a search of each text for `import`. It spares the analysis of files that have no bearing. */
export class ImportIndex {
  /** From a file's identity to those of its imports. */
  private readonly imports = new Map<string, string[]>();

  constructor(
    private readonly textOf: (uri: string) => Promise<string | undefined>,
    private readonly identityOf: (uri: string) => string,
  ) {}

  forget(identity: string): void {
    this.imports.delete(identity);
  }

  /** The URIs of the candidates that lead to the file, directly or not, nearest first. They are given by identity. */
  async importersOf(uri: string, candidates: ReadonlyMap<string, string>): Promise<string[]> {
    const importers = new Map<string, string[]>();
    for (const [identity, candidate] of candidates)
      for (const imported of await this.importsOf(identity, candidate)) append(importers, imported, identity);
    const reached = new Set([this.identityOf(uri)]);
    for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer);
    return [...reached].slice(1).flatMap((identity) => candidates.get(identity) ?? []);
  }

  private async importsOf(identity: string, uri: string): Promise<string[]> {
    let imports = this.imports.get(identity);
    if (!imports) {
      const matches = [...((await this.textOf(uri)) ?? '').matchAll(IMPORT)];
      imports = [...new Set([uri, identity])]
        .flatMap((from) => matches.flatMap(([, path]) => resolveUri(from, tokensOf(path)[0].text) ?? []))
        .map(this.identityOf);
      this.imports.set(identity, imports);
    }
    return imports;
  }
}
