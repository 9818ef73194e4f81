import { toLineAndColumn } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { counted } from '#engine/text/words';
import { errorsOf, withWarnings } from '#language';
import type { Diagnostic, Loaded } from '#language';
import type { DiagnosticJson, PmodFile } from './shapes/file';

/** A file's name as the user knows it. */
export type NameOf = (uri: string) => string;

export function diagnosticsJson(diagnostics: readonly Diagnostic[], nameOf: NameOf): DiagnosticJson[] {
  return diagnostics.map(({ source, severity, code, message }) => {
    const end = toLineAndColumn(source.end);
    const start = toLineAndColumn(source.start);
    return {
      file: nameOf(source.uri),
      ...start,
      endLine: end.line,
      endColumn: end.column,
      severity,
      code,
      message,
    };
  });
}

export class FileHasErrors extends UserError {
  readonly diagnostics: readonly DiagnosticJson[];

  constructor(file: OpenedFile, errors: readonly Diagnostic[]) {
    super(`${file.name} cannot be used: it has ${counted(errors.length, 'error')}.`);
    this.diagnostics = file.diagnostics;
  }
}

/** What stands behind a `PmodFile`. */
export class OpenedFile implements PmodFile {
  readonly #loaded: Loaded;
  #diagnostics?: DiagnosticJson[];

  constructor(
    loaded: Loaded,
    readonly nameOf: NameOf,
  ) {
    this.#loaded = loaded;
  }

  static of(file: PmodFile): OpenedFile {
    if (file instanceof OpenedFile) return file;
    throw new TypeError('The file must be what load or loadText gave, once that has been awaited.');
  }

  get name(): string {
    return this.nameOf(this.#loaded.uri);
  }

  get diagnostics(): readonly DiagnosticJson[] {
    return (this.#diagnostics ??= diagnosticsJson(withWarnings(this.#loaded).diagnostics, this.nameOf));
  }

  get modules(): string[] {
    return this.#loaded.modules.map(({ name }) => name);
  }

  get checks(): string[] {
    return this.#loaded.checks.map(({ name }) => name);
  }

  /** Its models may be only a best effort. */
  get loaded(): Loaded {
    return this.#loaded;
  }

  /** A file with errors is never run. */
  withoutErrors(): Loaded {
    const errors = errorsOf(this.#loaded);
    if (errors.length > 0) throw new FileHasErrors(this, errors);
    return this.#loaded;
  }
}
