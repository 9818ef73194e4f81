// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the libraries.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './support.js';

const read = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path))) : {});
const { packages: locked } = read('package-lock.json');
const isCurrent = (folder) => read(`${folder}/package.json`).version === locked[folder].version;
// Libraries that are linked from another checkout are that checkout's to change.
const linked = lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink();

if (!linked && !Object.keys(locked[''].devDependencies).every((name) => isCurrent(`node_modules/${name}`))) {
  console.error('Installing the libraries…');
  npm(['install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
