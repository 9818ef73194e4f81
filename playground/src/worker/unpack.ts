// A worker's script is most of the page, so it is packed. Its job may come before it is unpacked.
import { fromBase64 } from '@exodus/bytes/base64.js';

/** `main.ts`, from the build. */
declare const PACKED: string;

const job = new Promise<MessageEvent>((resolve) => (onmessage = resolve));

async function unpack(): Promise<void> {
  const bytes = new Blob([fromBase64(PACKED)]).stream();
  (0, eval)(await new Response(bytes.pipeThrough(new DecompressionStream('gzip'))).text());
  const early = await job;
  self.onmessage?.(early);
}

unpack().catch(reportError);
