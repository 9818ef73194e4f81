import { fromBase64 } from '@exodus/bytes/base64.js';
import type { Project, ProjectFile } from '#api/interchange/project';

const MAX_FILES = 200;
const LONGEST_PATH = 1000;

function fileFrom({ path, text, base64 }: Record<string, unknown>): ProjectFile {
  // The call throws at half a surrogate pair, which no address can hold.
  if (typeof path !== 'string' || path.length > LONGEST_PATH || /(^|\/)\.{0,2}(\/|$)/.test(encodeURI(path)))
    throw new TypeError('No path.');
  if (typeof text === 'string') return { path, text };
  if (typeof base64 === 'string' && fromBase64(base64)) return { path, base64 };
  throw new TypeError('No content.');
}

/** For what comes from a link or from storage, which anyone may have written. Throws unless it is a project. */
export function projectFrom(value: unknown): Project {
  const { files: given, module, seed } = value as { files: []; module: unknown; seed: unknown };
  const files = given.map(fileFrom);
  const isSound =
    files.length <= MAX_FILES &&
    files[0].text !== undefined &&
    new Set(files.map(({ path }) => path)).size === files.length &&
    (module === undefined || typeof module === 'string') &&
    (seed === undefined || (typeof seed === 'number' && Number.isSafeInteger(seed) && seed >= 0));
  if (!isSound) throw new TypeError('No project.');
  return { files, module, seed };
}
