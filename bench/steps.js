// Bundles src/steps.ts and runs it: `node bench/steps.js`.
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const [source, outfile] = ['src/steps.ts', 'generated/steps.cjs'].map((path) =>
  join(import.meta.dirname, path),
);
buildSync({ entryPoints: [source], outfile, bundle: true, platform: 'node', logLevel: 'error' });
await import('./generated/steps.cjs');
