// Bundles playground/ into dist/page.html: one file, with a place for the texts that it will hold.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { langiumByName } from './libraries.js';
import { licensesOf } from './licenses.js';

const read = (path) => readFileSync(path, 'utf8');
const escaped = (text, characters) => text.replace(characters, (it) => `&#${it.charCodeAt(0)};`);
/** It keeps its names to itself, and cannot end its element: esbuild has escaped `</script`. */
const inline = (script) => `(()=>{'use strict';${script.replaceAll('<!--', '\\x3C!--')}})()`;
const hashOf = (script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

function pageFrom({ outputFiles, metafile }) {
  const built = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  const [boot, main, frame, unpack] = ['boot', 'main', 'frame', 'unpack'].map((name) =>
    inline(built[`${name}.js`]),
  );
  const worker = `const PACKED = '${gzipSync(`'use strict';${built['worker.js']}`).toString('base64')}';${unpack}`;
  const parts = {
    // No source is an address, so nothing can be fetched. The engine compiles rules, which takes `unsafe-eval`.
    policy: `default-src 'none'; script-src ${[boot, main, frame].map(hashOf).join(' ')} 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`,
    icon: `data:image/svg+xml,${encodeURIComponent(read('extension/media/file.svg'))}`,
    style: `<style>${built['main.css']}</style>`,
    licenses: escaped(`${read('LICENSE')}\n${licensesOf([metafile])}`, /[&<]/g),
    frame: escaped(
      `<html lang=en><style>${built['frame.css']}</style><body><script>${frame}</script>`,
      /&(?=[#\w])|"/g,
    ),
    boot: `<script type="text/plain" id="worker">${worker}</script>\n<script>${boot}</script>`,
    scripts: `<script type="application/json" id="contents"></script>\n<script>${main}</script>`,
  };
  return read('playground/src/page.html').replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
}

export const pageBuild = () => ({
  entryPoints: {
    boot: 'playground/src/boot.ts',
    main: 'playground/src/main.ts',
    frame: 'playground/src/frame.ts',
    unpack: 'playground/src/worker/unpack.ts',
    worker: 'playground/src/worker/main.ts',
  },
  platform: 'browser',
  target: 'es2022',
  // This leaves the worker's script without a function around it, which would be parsed twice.
  format: 'esm',
  minify: true,
  sourcemap: false,
  write: false,
  legalComments: 'none',
  // The browser has the decoders that this library brings to Node.
  alias: { '@exodus/bytes/encoding.js': '@exodus/bytes/encoding-browser.js' },
  define: {
    KEYWORDS: JSON.stringify([...new Set(read('grammars/pmod.langium').match(/(?<=')[a-z]+(?=')/g))]),
  },
  plugins: [
    langiumByName,
    {
      name: 'page',
      setup: (build) =>
        build.onEnd((result) => {
          if (result.errors.length === 0) writeFileSync('dist/page.html', pageFrom(result));
        }),
    },
  ],
});
