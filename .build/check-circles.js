// Fails if imports run in a circle, among files or among folders. Imports of types count too.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

const PARTS = [
  'engine',
  'formats',
  'language-server',
  'api',
  'debug-adapter',
  'run-view',
  'cli',
  'extension',
  'playground',
];
const { imports: aliases } = JSON.parse(readFileSync('package.json', 'utf8'));

const files = new Set(
  PARTS.flatMap((part) =>
    readdirSync(`${part}/src`, { recursive: true }).map((file) => `${part}/src/${file.replaceAll(sep, '/')}`),
  ).filter((file) => file.endsWith('.ts') && !file.includes('/generated/')),
);

function importedFile(importer, specifier) {
  const [name, rest] = specifier.split(/\/(.*)/);
  const path = specifier.startsWith('#')
    ? posix.normalize((aliases[specifier] ?? aliases[`${name}/*`]).replace('*', rest))
    : posix.join(posix.dirname(importer), specifier);
  return [path, `${path}.ts`, `${path}/index.ts`].find((candidate) => files.has(candidate));
}

/** An import ties the two entries, files or folders, at which its paths part. Each tie keeps one import as proof. */
function tiesBetweenSiblings() {
  const ties = new Map();
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const target = /^[.#]/.test(fileName) && importedFile(file, fileName);
      if (!target) continue;
      const paths = [file.split('/'), target.split('/')];
      const depth = paths[0].findIndex((name, at) => name !== paths[1][at]) + 1;
      const [from, to] = paths.map((path) => path.slice(0, depth).join('/'));
      ties.set(from, (ties.get(from) ?? new Map()).set(to, `${file} imports ${target}`));
    }
  }
  return ties;
}

function* circlesIn(ties) {
  const done = new Set();
  function* visit(entry, path) {
    if (path.includes(entry)) yield [...path.slice(path.indexOf(entry)), entry];
    else if (!done.has(entry)) {
      for (const next of ties.get(entry)?.keys() ?? []) yield* visit(next, [...path, entry]);
      done.add(entry);
    }
  }
  for (const entry of ties.keys()) yield* visit(entry, []);
}

const ties = tiesBetweenSiblings();
for (const circle of circlesIn(ties)) {
  console.error(`Imports run in a circle: ${circle.join(' → ')}`);
  circle.slice(1).forEach((entry, at) => console.error(`  ${ties.get(circle[at]).get(entry)}`));
  process.exitCode = 1;
}
