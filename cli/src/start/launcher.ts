#!/usr/bin/env node
// Starts a bundle, from V8's code cache if it has one: that spares a short run the time to compile.
// V8 ignores a cache that another version of it wrote, and Node 20 cannot keep one by itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const isRun = process.argv[2] === 'run';
const bundle = join(__dirname, isRun ? 'run-only' : 'all-commands');
const [filename, cache] = [`${bundle}.cjs`, `${bundle}.cache`];
const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(filename, 'latin1')}\n})`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(source, { filename, cachedData });
script.runInThisContext()(require, module, module.exports, filename, __dirname);

if (process.env.PMOD_WRITE_CODE_CACHE) {
  // The build asks for this once, so that the cache holds every function that a run calls.
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
} else if (isRun && process.versions.node.startsWith('20.')) {
  // Optimizing the parser for a short file costs more than it gains. The file is loaded within this turn of the
  // event loop, and the run starts in the next, with this V8's usual threshold.
  setFlagsFromString('--interrupt-budget=1000000');
  setImmediate(() => setFlagsFromString('--interrupt-budget=67584'));
}
