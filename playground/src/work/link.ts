// A project in an address's fragment: JSON, gzip and base64url. The gzip's checksum tells of damage.
import { fromBase64url, toBase64url } from '@exodus/bytes/base64.js';
import type { Project } from '#api/interchange/project';
import { UserError } from '#engine/model/user-error';
import { projectFrom } from './project-check';

const START = '#pmod=';
/** Browsers take addresses of 1 or 2 MB. A short link could unpack to a thousand times its size. */
const MAX = { characters: 500_000, bytes: 4 * 2 ** 20 };

export async function fragmentOf(project: Project): Promise<string> {
  const json = new Blob([JSON.stringify(project)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  const fragment = START + toBase64url(new Uint8Array(packed));
  if (json.size <= MAX.bytes && fragment.length <= MAX.characters) return fragment;
  throw new UserError('These files are too large for a link. Export a page, or download them.');
}

export async function projectIn(fragment: string): Promise<Project> {
  const oversized = new UserError('This link is too large to open. Ask for the file or a page instead.');
  if (fragment.length > MAX.characters) throw oversized;
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((size += chunk.length) > MAX.bytes) throw oversized;
      next.enqueue(chunk);
    },
  });
  try {
    const packed = new Blob([fromBase64url(fragment.slice(START.length))]).stream();
    const json = packed.pipeThrough(new DecompressionStream('gzip')).pipeThrough(limit);
    return projectFrom(await new Response(json).json());
  } catch {
    if (size > MAX.bytes) throw oversized;
    throw new UserError('This link is damaged: a part of it is missing or changed. Ask for it again.');
  }
}
