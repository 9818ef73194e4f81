import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Include } from '#formats/latex/import/tex/includes';
import { LATEX_LIMITS } from '#formats/latex/import/tex/limits';
import type { LatexFile } from '#formats/latex/import/tex/tokens';
import { UserError } from '#engine/model/user-error';
import { decodeText } from '#formats/decode';
import { OversizedFile } from '#language';
import { nodeFiles, toUri } from '#language/node';

async function standardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LATEX_LIMITS.bytes) throw new OversizedFile(LATEX_LIMITS.bytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readLatex(path: string): Promise<LatexFile> {
  const [name, uri] = [path === '-' ? 'standard input' : path, toUri(path)];
  try {
    const content = await (path === '-' ? standardInput() : nodeFiles([], uri).read(uri, LATEX_LIMITS.bytes));
    return { name, text: typeof content === 'string' ? content : decodeText(content).text };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      `Cannot read '${name}': ${error.message.replace(/^The file/, 'it').replace(/\.?$/, '.')}`,
    );
  }
}

/** As for LaTeX, every included file is relative to the main one. */
export function includeBeside(main: string): Include {
  return (name) => {
    const path = resolve(dirname(main), name);
    try {
      const entry = statSync(path);
      if (!entry.isFile() || entry.size > LATEX_LIMITS.bytes) return undefined;
      return { name, text: decodeText(readFileSync(path)).text };
    } catch {
      // The import reports each file that it did not get.
      return undefined;
    }
  };
}
