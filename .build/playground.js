// Makes the site, which is the page with a menu of the samples, and serves it on loopback.
// `--out FOLDER` only writes it there.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import { root } from './support.js';

/** It has a run, properties and a check, so every button has something to show. */
const FIRST = 'echo.pmod';
const PARTS = `
  export { pageWith } from '#api/interchange/project';
  export { filesOf } from '#api/interchange/project-files';
  export { loadFile, nodeFiles } from '#language/node';
  export { shippedFiles } from './extension/src/features/start/shipped-files';`;

const { values } = parseArgs({ options: { out: { type: 'string' } } });
const folder = resolve(values.out ?? join(root, 'generated/site'));

const outfile = join(root, 'generated/site-parts.cjs');
await build({ stdin: { contents: PARTS, resolveDir: root }, outfile, bundle: true, platform: 'node' });
const { pageWith, filesOf, loadFile, nodeFiles, shippedFiles } = createRequire(import.meta.url)(outfile);

const samples = [];
for (const { path, firstSentence } of await shippedFiles(join(root, 'samples'), '.pmod', 'first.pmod')) {
  const files = await filesOf(await loadFile(join(root, 'samples', path), { warnings: false }), nodeFiles());
  samples.push({ name: path, about: firstSentence, project: { files } });
}
const { project } = samples.find(({ name }) => name === FIRST);
const page = readFileSync(join(root, 'dist/page.html'), 'utf8');
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'index.html'), pageWith(page, { project, samples }));
console.log(`The site is in ${folder}`);

if (values.out === undefined) {
  const server = await context({});
  const { port } = await server.serve({ servedir: folder, host: '127.0.0.1' });
  console.log(`Open http://127.0.0.1:${port}/ in a browser. Ctrl+C stops the server.`);
}
