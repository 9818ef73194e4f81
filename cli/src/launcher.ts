#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which spares a short run most of its time: compiling.
// V8 ignores a cache that another version of it wrote, and Node 20 cannot keep one by itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'commands.cjs');
const cache = join(__dirname, 'commands.cache');
const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// The build sets this for one run, so that the cache holds every function that a run calls.
if (process.env.PMOD_WRITE_CODE_CACHE)
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, module, module.exports, filename, __dirname);
