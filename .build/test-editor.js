// Runs the editor suite: `npm run test:editor -- [NAME…] [--grep TEXT] [--no-build] [--second-try]`.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { WHOLE_SUITE } from './editor/results.js';
import { runSuite } from './editor/suite.js';
import { end, execute, root } from './support.js';

/** VS Code drops a key or a click now and then. More failures than this are no such accident. */
const MAX_SECOND_TRIES = 2;
const SUFFIX = '.editor.ts';
const folder = join(root, 'extension/test/editor/cases');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { grep: { type: 'string' }, 'no-build': { type: 'boolean' }, 'second-try': { type: 'boolean' } },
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
let failed = await runSuite({ cases, grep: values.grep });
if (
  values['second-try'] &&
  failed.length > 0 &&
  failed.length <= MAX_SECOND_TRIES &&
  !failed.includes(WHOLE_SUITE)
) {
  console.log('Trying these once more, in a new window:');
  const first = failed;
  failed = await runSuite({ cases, grep: first.join('|') });
  for (const name of first) if (!failed.includes(name)) console.log(`UNSTEADY ${name}`);
}
end(failed.length > 0 ? 1 : 0);
