// Installs the product in each way that a user can, outside the checkout, and tries it there.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runSuite } from './editor/suite.js';
import { vsix } from './package.js';
import { end, execute, npm, root, scratchFolder } from './support.js';

const QUIET = ['--no-audit', '--no-fund', '--loglevel=error'];
const scratch = scratchFolder();

function newFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

function tarball() {
  const packed = npm(['pack', '--pack-destination', scratch, ...QUIET], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return join(scratch, packed.trim().split('\n').at(-1));
}

function installGlobally(source) {
  const prefix = newFolder('global');
  npm(['install', '--global', '--prefix', prefix, source, ...QUIET]);
  return { command: join(prefix, 'bin/pmod'), home: join(prefix, 'lib/node_modules/pmod') };
}

function installInProject(name, source) {
  const project = newFolder(name);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(['install', source, ...QUIET], { cwd: project });
  return {
    project,
    command: join(project, 'node_modules/.bin/pmod'),
    home: join(project, 'node_modules/pmod'),
  };
}

/** From a new repository, so that what is tried is the files as they are, committed or not. */
function gitUrl() {
  const repository = join(scratch, 'pmod.git');
  const git = (...args) => execute('git', [`--git-dir=${repository}`, `--work-tree=${root}`, ...args]);
  execute('git', ['init', '--quiet', '--bare', repository]);
  git('add', '--all');
  git('-c', 'user.name=pmod', '-c', 'user.email=', 'commit', '--quiet', '--no-gpg-sign', '--message=Try');
  return `git+${pathToFileURL(repository)}`;
}

function tryCommand(way, { command, home }) {
  const cwd = newFolder(`modèles from ${way}`);
  const json = (...args) =>
    JSON.parse(
      execute(command, [...args, '--format', 'json'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] }),
    );
  execute(command, ['init', '--samples'], { cwd });
  writeFileSync(join(cwd, 'square.csv'), 'from,to\na,b\na,c\nb,d\nc,d\n');

  assert.equal(json('run', 'samples/disjoint-paths/edge.pmod').steps, 61);
  assert.deepEqual(json('paths', 'square.csv', '--from', 'a', '--to', 'd').paths.sort(), [
    ['a', 'b', 'd'],
    ['a', 'c', 'd'],
  ]);
  assert.equal(json('verify', 'main.pmod').checks[0].verdict, 'holds');
  execute(command, ['export', 'main.pmod', '--format', 'html', '--out', 'page.html'], { cwd });
  assert.match(readFileSync(join(cwd, 'page.html'), 'utf8'), /"path":"main.pmod"/);
  assert.ok(existsSync(join(home, 'dist/third-party-licenses.txt')));
  console.log(`ok   the command, installed from ${way}`);
}

const USE = `
async function main() {
  const paper = await load('node_modules/pmod/samples/disjoint-paths/edge.pmod');
  const { checks } = await verify(await load('node_modules/pmod/samples/echo.pmod'));
  console.log((await run(paper)).steps.toFixed(), checks[0].verdict);
}
main();`;
const IMPORT = "import { load, run, verify } from 'pmod';";

function tryLibrary(way, { project: cwd }) {
  const typed = `${IMPORT}${USE}\n// @ts-expect-error\n() => load(1);`;
  const programs = {
    'module.mjs': IMPORT + USE,
    'common.cjs': `const { load, run, verify } = require('pmod');${USE}`,
    'typed-module.mts': typed,
    'typed-common.cts': typed,
  };
  for (const [name, text] of Object.entries(programs)) writeFileSync(join(cwd, name), text);
  const node = (...args) => execute(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const names = Object.keys(programs);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  node(tsc, '--strict', '--module', 'nodenext', ...names.filter((name) => name.endsWith('ts')));
  for (const name of names) assert.equal(node(name.replace(/ts$/, 'js')).trim(), '61 holds');
  console.log(`ok   the library, installed from ${way}`);
}

const packed = tarball();
tryCommand('npm pack', installGlobally(packed));
tryLibrary('npm pack', installInProject('from a tarball', packed));
const fromGit = installInProject('from git', gitUrl());
tryCommand('a git URL', fromGit);
tryLibrary('a git URL', fromGit);
const cases = ['scripts/installed', 'cases/host'].map((name) =>
  join(root, `extension/test/editor/${name}.editor.ts`),
);
end((await runSuite({ cases, vsix, open: 'nothing' })).length > 0 ? 1 : 0);
