// The one place where a file's bytes become text.
import { getBOMEncoding, labelToName, TextDecoder } from '@exodus/bytes/encoding.js';
import { UserError } from '#engine/model/user-error';

/** Those to offer, with what each is for. Any other of the Encoding Standard can be named too. */
export const COMMON_ENCODINGS: ReadonlyMap<string, string> = new Map([
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['gbk', 'Simplified Chinese'],
  ['shift_jis', 'Japanese'],
  ['utf-16le', 'UTF-16 without a mark'],
]);

const OTHER_FILES: readonly (readonly [signature: string, what: string])[] = [
  ['PK\x03\x04', 'a ZIP archive, or an office document such as .xlsx or .docx'],
  ['\xD0\xCF\x11\xE0', 'an office document such as .xls or .doc'],
  ['\x1F\x8B', 'compressed with gzip'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'an RTF document'],
  ['\xFF\xFE\0\0', 'in UTF-32'],
  ['\0\0\xFE\xFF', 'in UTF-32'],
];

/** Naming another encoding may help. There is no line if the file may not be text at all. */
export class WrongEncoding extends UserError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }

  /** The message and its way out. `naming` shows how the user names an encoding here. */
  advice(naming: (encoding: string) => string): string {
    const example = naming(this.line === undefined ? 'utf-16le' : 'windows-1252');
    return `${this.message} Save it as UTF-8, or name the encoding that it has, as in: ${example}`;
  }
}

/** Why no encoding has this name, if none has. */
export function unknownEncoding(name: string): string | undefined {
  if ((labelToName(name) ?? 'replacement') !== 'replacement') return undefined;
  return `There is no encoding '${name}'. Use a name such as ${[...COMMON_ENCODINGS.keys()].join(', ')} or iso-8859-2.`;
}

/**
 * A byte-order mark tells the encoding, and is left out of the text. Throws a `UserError`, which does not name the
 * file, if there is no text.
 */
export function decodeText(content: Uint8Array | string, encoding = 'utf-8'): string {
  const unknown = unknownEncoding(encoding);
  if (unknown) throw new UserError(unknown);
  if (typeof content === 'string') return content;
  const start = String.fromCharCode(...content.subarray(0, 8));
  const other = OTHER_FILES.find(([signature]) => start.startsWith(signature));
  if (other) throw new UserError(`The file is ${other[1]}. Save it as plain UTF-8 text.`);
  const marked = getBOMEncoding(content);
  const name = marked ?? encoding;
  try {
    const text = new TextDecoder(name, { fatal: true }).decode(content);
    if (!text.includes('\0')) return text;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  throw faultIn(new TextDecoder(name).decode(content), labelToName(name) ?? name, marked !== null);
}

function faultIn(damaged: string, encoding: string, isMarked: boolean): UserError {
  if (damaged.includes('\0'))
    return isMarked
      ? new UserError('The file holds binary data, not text.')
      : new WrongEncoding('The file holds binary data, or UTF-16 without a byte-order mark.');
  const line = damaged.slice(0, damaged.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
  return isMarked
    ? new UserError(`The file is marked as ${encoding}, but line ${line} is not.`)
    : new WrongEncoding(`The file is not ${encoding} at line ${line}.`, line);
}
