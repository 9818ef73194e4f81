// How libraries get into the bundles, so that a command compiles little that it does not use.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/**
 * Langium has `export *` of two CommonJS modules. esbuild cannot tell their names, and so keeps all of Langium, with
 * a JSON-RPC library. With the names spelled out, it keeps what is used.
 */
export const langiumByName = {
  name: 'langium by name',
  setup: (build) =>
    build.onLoad({ filter: /langium[\\/]lib[\\/]utils[\\/](event|cancellation)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /export \* from '(.*)'/,
        (_, from) => `export { ${Object.keys(createRequire(path)(from))} } from '${from}'`,
      ),
    })),
};

/** Large, and needed only for some files or commands. Each gets a file of its own, which Node reads when it is asked for. */
const SELDOM = {
  entities: /^entities$/,
  'fast-glob': /^fast-glob$/,
  papaparse: /^papaparse$/,
  saxes: /^saxes$/,
  'multi-byte': /multi-byte\.encodings\.json$/,
};
const TABLES = '.build/multi-byte-tables.cjs';

export const seldomEntries = Object.fromEntries(
  Object.keys(SELDOM).map((name) => [`${name}.lib`, name === 'multi-byte' ? TABLES : name]),
);

export const seldomApart = {
  name: 'seldom apart',
  setup(build) {
    for (const [name, filter] of Object.entries(SELDOM))
      build.onResolve({ filter }, () => ({ path: `./${name}.lib.cjs`, external: true }));
  },
};
