import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { decodeText, WrongEncoding } from '#formats/decode';
import { counted } from '#engine/text/words';
import { formatText, parseFile } from '#language';
import { nodeFiles, toPath, toUri } from '#language/node';
import { diagnosticsText } from '../support/diagnostics';
import { replaceFile } from '../support/replace-file';

/** Whether formatting changes the file. It keeps its line ends, and its encoding unless one is named. */
export async function formatFile(
  path: string,
  { write, encoding }: { write: boolean; encoding?: string },
): Promise<boolean> {
  const uri = toUri(path);
  const { bytes, text } = await read(uri, encoding).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    const reason =
      error instanceof WrongEncoding
        ? error.advice((name) => `--encoding ${name}`)
        : error.message.replace(/\.?$/, '.');
    throw new UserError(`Cannot read '${path}': ${reason}`);
  });
  const { diagnostics } = parseFile(uri, text);
  if (diagnostics.length > 0) {
    process.stderr.write(diagnosticsText(diagnostics, new Map([[uri, text]])));
    throw new UserError(`${path} is left as it is: it has ${counted(diagnostics.length, 'syntax error')}.`);
  }
  const formatted = formatText(text);
  const result = encoding === undefined ? encodedLike(bytes, formatted) : Buffer.from(formatted);
  const isChanged = !result.equals(bytes);
  if (isChanged && write) await replaceFile(toPath(uri), result);
  return isChanged;
}

async function read(uri: string, encoding?: string): Promise<{ bytes: Buffer; text: string }> {
  const bytes = Buffer.from(await nodeFiles().read(uri, LIMITS.sourceBytes));
  try {
    return { bytes, text: decodeText(bytes) };
  } catch (error) {
    // Only a file that pmod refuses is converted: converting one twice would garble it for good.
    if (encoding === undefined || !(error instanceof WrongEncoding)) throw error;
    return { bytes, text: decodeText(bytes, encoding) };
  }
}

/** With the byte-order mark of the original, if it has one. */
function encodedLike(original: Buffer, text: string): Buffer {
  const start = original.toString('hex', 0, 3);
  if (start.startsWith('fffe')) return Buffer.from(`\uFEFF${text}`, 'utf16le');
  if (start.startsWith('feff')) return Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();
  return Buffer.from(start === 'efbbbf' ? `\uFEFF${text}` : text);
}
