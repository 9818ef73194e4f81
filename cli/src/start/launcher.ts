#!/usr/bin/env node
// Starts a bundle, from V8's code cache if it has one: that spares a short run the time to compile.
// V8 ignores a cache that another version of it wrote, and Node 20 cannot keep one by itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundle = join(__dirname, process.argv[2] === 'run' ? 'run-only' : 'all-commands');
const [filename, cache] = [`${bundle}.cjs`, `${bundle}.cache`];
const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(source, { filename, cachedData });
// The build sets this for one run, so that the cache holds every function that a run calls.
if (process.env.PMOD_WRITE_CODE_CACHE)
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, module, module.exports, filename, __dirname);
