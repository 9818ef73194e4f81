import { remembered } from '#engine/collections';
import { UserError } from '#engine/model/user-error';
import { WrongEncoding } from '#formats/decode';
import { likeliest } from '../validation/unknown-names';
import type { Linked } from '../lowering/linked';
import { MissingFile } from './file-access';
import type { FileAccess } from './file-access';
import { foldCase } from './file-identity';
import { fileNameOf, folderOf } from './uris';

/** Each keystroke in a column's name is another reading of the file, and graphs are large. */
const MAX_READINGS_KEPT = 8;

/** Reads each file of one kind once for each set of options, and remembers a failure as well as a success. */
export class FileCache<Content, Options = void> {
  private readonly entries = new Map<string, Map<string, Promise<Linked<Content>>>>();

  constructor(
    private readonly files: FileAccess,
    private readonly maxBytes: number,
    private readonly interpret: (
      content: Uint8Array | string,
      uri: string,
      options: Options,
    ) => Content | Promise<Content>,
  ) {}

  get(uri: string, options: Options): Promise<Linked<Content>> {
    const readings = remembered(this.entries, uri, () => new Map<string, Promise<Linked<Content>>>());
    const key = JSON.stringify([options]);
    const reading = readings.get(key) ?? this.read(uri, options);
    // The map's order is that of last use.
    readings.delete(key);
    readings.set(key, reading);
    for (const old of [...readings.keys()].slice(0, -MAX_READINGS_KEPT)) readings.delete(old);
    return reading;
  }

  forget(uri: string): void {
    this.entries.delete(uri);
  }

  uris(): Iterable<string> {
    return this.entries.keys();
  }

  private async read(uri: string, options: Options): Promise<Linked<Content>> {
    try {
      return { uri, content: await this.interpret(await this.files.read(uri, this.maxBytes), uri, options) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const isEncoding = error instanceof WrongEncoding;
      const message = isEncoding
        ? error.advice((name) => `pmod format --encoding ${name} FILE`)
        : error.message;
      const reason = message.replace(/^The /, 'the ').replace(/\.$/, '');
      if (isEncoding && error.line) return { uri, unavailable: { code: 'wrong-encoding', reason } };
      if (!(error instanceof MissingFile)) return { uri, unavailable: { code: 'unreadable-file', reason } };
      const similar = similarName(fileNameOf(uri), await this.files.list(folderOf(uri)));
      return { uri, unavailable: { code: 'unknown-file', reason, similar } };
    }
  }
}

/** Among the files with the same extension, which is left out of the comparison: it would make short names alike. */
function similarName(name: string, names: readonly string[]): string | undefined {
  const stemOf = (file: string): string => file.replace(/\.[^.]*$/, '');
  const extension = name.slice(stemOf(name).length);
  const others = names.filter((other) => other !== name && foldCase(other).endsWith(foldCase(extension)));
  const stems = others.map(stemOf);
  const stem =
    stems.find((other) => foldCase(other) === foldCase(stemOf(name))) ?? likeliest(stemOf(name), stems);
  return others.find((other) => stemOf(other) === stem);
}
