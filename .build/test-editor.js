// Runs the editor suite: `npm run test:editor -- [NAME…] [--grep TEXT] [--no-build]`.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { runSuite } from './editor/suite.js';
import { end, execute, root } from './support.js';

const SUFFIX = '.editor.ts';
const folder = join(root, 'extension/test/editor/cases');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { grep: { type: 'string' }, 'no-build': { type: 'boolean' } },
});
const known = readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => basename(file, SUFFIX));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There are no cases named "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

if (!values['no-build']) execute(process.execPath, ['.build/build.js']);
const cases = (positionals.length ? positionals : known).map((name) => join(folder, name + SUFFIX));
end((await runSuite({ cases, grep: values.grep })) ? 0 : 1);
