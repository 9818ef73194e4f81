import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Include } from '#formats/latex/import/tex/includes';
import { LATEX_LIMITS } from '#formats/latex/import/tex/limits';
import type { LatexFile } from '#formats/latex/import/tex/tokens';
import { UserError } from '#engine/model/user-error';
import { decodeText, WrongEncoding } from '#formats/decode';
import { OversizedFile } from '#language';
import { nodeFiles, toUri } from '#language/node';

async function standardInput(limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limit) throw new OversizedFile(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string, limit: number, encoding?: string): Promise<LatexFile> {
  const [name, uri] = [path === '-' ? 'standard input' : path, toUri(path)];
  try {
    const content = await (path === '-' ? standardInput(limit) : nodeFiles([], uri).read(uri, limit));
    return { name, text: decodeText(content, encoding) };
  } catch (error) {
    throw error instanceof UserError ? unreadable(name, error) : error;
  }
}

/** As for LaTeX, every included file is relative to the main one. */
export function includeBeside(main: string, encoding?: string): Include {
  return (name) => {
    const path = resolve(dirname(main), name);
    try {
      const entry = statSync(path);
      if (!entry.isFile() || entry.size > LATEX_LIMITS.bytes) return undefined;
      return { name, text: decodeText(readFileSync(path), encoding) };
    } catch (error) {
      if (error instanceof WrongEncoding) throw unreadable(name, error);
      // The import reports each file that it did not get.
      return undefined;
    }
  };
}

function unreadable(name: string, error: UserError): UserError {
  const reason =
    error instanceof WrongEncoding
      ? error.advice((encoding) => `--encoding ${encoding}`)
      : error.message.replace(/\.?$/, '.');
  return new UserError(`Cannot read '${name}': ${reason.replace(/^The file/, 'it')}`);
}
