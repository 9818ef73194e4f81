import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith, pmod, ROOT } from '../../../cli/test/support/pmod';
import { FLOOD, REACHES } from '../verify/support';

const SCRIPT = `
  import { OpenedFile } from '#api/file';
  import { shownPath } from '#api/node/paths';
  import { verify } from '#api/node/verify';
  import { loadFile } from '#language/node';
  loadFile('checks.pmod')
    .then((loaded) => verify(new OpenedFile(loaded, shownPath), { jobs: 2 }))
    .then((result) => console.log(JSON.stringify(result)));`;

test("on threads, the library gives the command's JSON, writes nothing, and lets its process end", () => {
  const folder = folderWith({
    'checks.pmod': `${FLOOD}${REACHES}
      check Quick extends Reaches { halts within 2 steps }
      module Can uses Flood { arcs line(3); cell 1: s0 a; possibly far: #a@3 > 0 }`,
  });
  const elsewhere = folderWith();
  const script = join(elsewhere, 'script.cjs');
  const define = { __dirname: JSON.stringify(join(ROOT, 'dist')) };
  buildSync({
    stdin: { contents: SCRIPT, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    define,
    outfile: script,
  });
  const library = spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8', timeout: 100_000 });
  expect([library.status, library.stderr, readdirSync(folder)]).toEqual([0, '', ['checks.pmod']]);
  const withoutPaths = (key, value) => (key === 'path' || key === 'counterexample' ? null : value);
  const { stdout } = pmod(['verify', 'checks.pmod', '--format', 'json'], folder);
  expect(JSON.parse(library.stdout)).toEqual(JSON.parse(stdout, withoutPaths));
});
