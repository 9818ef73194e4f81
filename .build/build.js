// Generates the parser, then bundles everything that runs into dist/.
// With arguments, bundles only those outputs: `npm run build -- pmod extension`. `--watch` keeps them current.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, watchFile, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import glob from 'fast-glob';
import { langiumByName, seldomApart, seldomEntries } from './libraries.js';
import { licensesOf } from './licenses.js';
import { pageBuild } from './page.js';
import { root } from './support.js';

process.chdir(root);

const GRAMMAR = 'grammars/pmod.langium';
const GRAMMAR_JSON = 'language-server/src/generated/grammar-json.ts';

async function generateParser() {
  const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
  const inputs = [GRAMMAR, 'grammars/langium-config.json'];
  if (inputs.every((input) => modified(input) <= modified(GRAMMAR_JSON))) return;
  (await import('../grammars/check-features.js')).checkFeatures();
  const langium = 'node_modules/langium-cli/bin/langium.js';
  execFileSync(process.execPath, [langium, 'generate', '--file', inputs[1], '--mode', 'production'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  await (await import('../grammars/write-json.js')).writeGrammarJson(GRAMMAR, GRAMMAR_JSON);
}

/** The shapes hold only types, and import only each other. */
function writeDeclarations() {
  const texts = glob
    .sync('api/src/shapes/*.ts')
    .sort()
    .map((file) => readFileSync(file, 'utf8'));
  writeFileSync('dist/library.d.cts', texts.join('\n').replace(/^import type [^;]*;\s*/gm, ''));
}

/** Workers and web views start on their own, so each `NAME.worker.ts` and `NAME.webview.ts` has a file in dist/. */
function entries(suffix) {
  return glob
    .sync(`*/src/**/*${suffix}`, { ignore: ['node_modules'] })
    .map((file) => [basename(file, '.ts'), file]);
}

const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { watch: { type: 'boolean' } },
});
const isWhole = wanted.length === 0;

const bundles = (candidates, options) => ({
  entryPoints: Object.fromEntries(candidates.filter(([name]) => isWhole || wanted.includes(name))),
  bundle: true,
  outdir: 'dist',
  metafile: true,
  sourcemap: true,
  sourcesContent: false,
  logLevel: values.watch ? 'info' : 'warning',
  ...options,
});
const workers = entries('.worker.ts');
/** The editor's workers all hold the language, so they share a bundle, in which each starts only its own code. */
const sharing = workers.filter(([, file]) => !file.startsWith('api/'));
const WORKERS = 'generated/workers.js';
if (sharing.some(([name]) => wanted.includes(name))) wanted.push('workers');
if (wanted.includes('pmod')) wanted.push('commands', 'everyday');

const LAUNCHER = `#!/usr/bin/env node
require(['run', 'check'].includes(process.argv[2]) ? './everyday.cjs' : './commands.cjs');
`;

function writeWorkerEntries() {
  const starts = sharing.map(([name, file]) => `'${name}': () => import('../${file}'),`);
  for (const folder of ['generated', 'dist']) mkdirSync(folder, { recursive: true });
  writeFileSync(WORKERS, `export const start = {\n${starts.join('\n')}\n};\n`);
  for (const [name] of sharing)
    writeFileSync(`dist/${name}.cjs`, `require('./workers.cjs').start['${name}']();\n`);
}

const programs = [
  ['commands', 'cli/src/main.ts'],
  ['everyday', 'cli/src/everyday.ts'],
  ['library', 'api/src/node/library.ts'],
  ['extension', 'extension/src/extension.ts'],
  ['workers', WORKERS],
  ...workers.filter((entry) => !sharing.includes(entry)),
];
const forNode = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  outExtension: { '.js': '.cjs' },
  // Names stay, and lines stay short, so that a user's stack trace can be read without the source map.
  minifyWhitespace: true,
  lineLimit: 200,
  // Loading by `import()` would first start Node's loader of ES modules.
  supported: { 'dynamic-import': false },
};
const builds = [
  bundles(programs, { ...forNode, plugins: [langiumByName, seldomApart] }),
  bundles([], { ...forNode, entryPoints: seldomEntries }),
  bundles(entries('.webview.ts'), { platform: 'browser', target: 'es2022', minify: true }),
  ...(isWhole || wanted.includes('page') ? [bundles([], pageBuild())] : []),
];

if (isWhole) rmSync('dist', { recursive: true, force: true });
writeWorkerEntries();
writeFileSync('dist/pmod.cjs', LAUNCHER, { mode: 0o755 });
await generateParser();
if (values.watch) {
  for (const options of builds) await (await context(options)).watch();
  // esbuild then sees the generated files change.
  watchFile(GRAMMAR, { interval: 500 }, () =>
    generateParser().catch(({ message }) => console.error(message)),
  );
} else {
  const results = await Promise.all(builds.map((options) => build(options)));
  writeDeclarations();
  if (isWhole) writeFileSync('dist/third-party-licenses.txt', licensesOf(results.map((it) => it.metafile)));
}
