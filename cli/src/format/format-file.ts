import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { decodeText, encodeText } from '#formats/decode';
import { counted } from '#engine/text/words';
import { formatText, parseFile } from '#language';
import { nodeFiles, toPath, toUri } from '#language/node';
import { diagnosticsText } from '../support/diagnostics';
import { replaceFile } from './replace-file';

/** Whether formatting changes the file. It keeps its encoding and line ends. */
export async function formatFile(path: string, { write }: { write: boolean }): Promise<boolean> {
  const uri = toUri(path);
  const { text, encoding } = await read(uri).catch((error: unknown) => {
    throw error instanceof UserError
      ? new UserError(`Cannot read '${path}': ${error.message.replace(/\.$/, '')}.`)
      : error;
  });
  const { diagnostics } = parseFile(uri, text);
  if (diagnostics.length > 0) {
    process.stderr.write(diagnosticsText(diagnostics, new Map([[uri, text]])));
    throw new UserError(`${path} is left as it is: it has ${counted(diagnostics.length, 'syntax error')}.`);
  }
  const formatted = formatText(text);
  if (formatted !== text && write) await replaceFile(toPath(uri), encodeText(formatted, encoding));
  return formatted !== text;
}

async function read(uri: string): Promise<ReturnType<typeof decodeText>> {
  const content = await nodeFiles().read(uri, LIMITS.sourceBytes);
  return decodeText(Buffer.from(content));
}
