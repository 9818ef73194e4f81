// Makes the extension's installable file. `.vscodeignore` says what it holds.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { execute, root } from './support.js';

const MAX_BYTES = 5_000_000;

const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const vsix = join(root, `${name}-${version}.vsix`);

execute(process.execPath, ['.build/build.js']);
// VS Code shows a picture on an extension's page only from the web, so it needs the address of the project's files.
const baseImagesUrl = process.env.PMOD_FILES_URL;
const page = readFileSync(join(root, 'extension/README.md'), 'utf8');
const picture = /^(!\[.*\]\()\.\.\/(.*\s*)/m;
writeFileSync(join(root, 'dist/README.md'), page.replace(picture, baseImagesUrl ? '$1$2' : ''));
await createVSIX({
  cwd: root,
  packagePath: vsix,
  dependencies: false,
  allowMissingRepository: true,
  baseImagesUrl,
  readmePath: 'dist/README.md',
});
const { size } = statSync(vsix);
if (size >= MAX_BYTES) throw new Error(`The package has ${size} bytes; it must stay under ${MAX_BYTES}.`);
console.log(`Install it with: code --install-extension ${name}-${version}.vsix`);
