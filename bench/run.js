// Bundles the benchmarks and runs them: `npm run bench`, or `npm run bench -- engine editor` for some groups.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const inBench = (path) => join(import.meta.dirname, path);
buildSync({
  entryPoints: [inBench('src/main.ts'), inBench('src/timed-loop.ts')],
  outdir: inBench('generated'),
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['playwright-core'],
  logLevel: 'error',
});
const run = spawnSync(process.execPath, [inBench('generated/main.cjs'), ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = run.status ?? 1;
