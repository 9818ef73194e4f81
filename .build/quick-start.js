// What makes the command start sooner, beside its launcher.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';

/** Commander loads `child_process` for subcommands that are programs of their own, and we have none. */
export const slimCommander = {
  name: 'slim-commander',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** The launcher reads a bundle without decoding it. esbuild escapes strings, but not regular expressions. */
export function escapeToAscii(bundle) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

export function writeCodeCache() {
  rmSync('dist/run-only.cache', { force: true });
  execFileSync(process.execPath, ['dist/pmod.cjs', 'run', 'samples/disjoint-paths/edge.pmod'], {
    env: { ...process.env, PMOD_WRITE_CODE_CACHE: '1' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
